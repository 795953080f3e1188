using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Cityloom.Formats;

/// <summary>Adds rows to one table. It calls SQLite itself, since a command looks up each value by name for every row.</summary>
internal sealed class RowInserter : IDisposable
{
    private readonly sqlite3 database;
    private readonly sqlite3_stmt statement;

    public RowInserter(SqliteConnection connection, string table, int columns)
    {
        database = connection.Handle!;
        string sql = $"INSERT INTO {GeoPackageSchema.Quoted(table)} VALUES ({string.Join(", ", Enumerable.Repeat("?", columns))})";
        Check(raw.sqlite3_prepare_v2(database, sql, out statement));
    }

    /// <exception cref="SqliteException">The disk is full, or cannot be written.</exception>
    public void Add(params ReadOnlySpan<object> values)
    {
        for (int i = 0; i < values.Length; i++)
            Check(Bind(i + 1, values[i]));
        Check(raw.sqlite3_step(statement));
        Check(raw.sqlite3_reset(statement));
    }

    public void Dispose() => statement.Dispose();

    private int Bind(int column, object value) => value switch
    {
        int whole => raw.sqlite3_bind_int(statement, column, whole),
        long whole => raw.sqlite3_bind_int64(statement, column, whole),
        double real => raw.sqlite3_bind_double(statement, column, real),
        string text => raw.sqlite3_bind_text(statement, column, text),
        bool flag => raw.sqlite3_bind_int(statement, column, flag ? 1 : 0),
        byte[] blob => raw.sqlite3_bind_blob(statement, column, blob),
        DBNull => raw.sqlite3_bind_null(statement, column),
        _ => throw new ArgumentException($"No column holds a {value.GetType().Name}.", nameof(value)),
    };

    private void Check(int result) => SqliteException.ThrowExceptionForRC(result, database);
}
