using Microsoft.Data.Sqlite;

namespace Cityloom.Formats;

/// <summary>The tables and triggers that OGC 12-128 asks of a GeoPackage. A name in its SQL is always quoted.</summary>
internal sealed class GeoPackageSchema
{
    /// <summary>The same city gives the same bytes, so no clock is read.</summary>
    private const string NoDate = "1970-01-01T00:00:00.000Z";

    private readonly SqliteConnection database;
    private readonly string cityName;

    public GeoPackageSchema(SqliteConnection database, UtmZone zone, string cityName)
    {
        this.database = database;
        this.cityName = cityName;
        Zone = zone;

        // The id spells GPKG. A draft needs no journal, since one that fails is thrown away.
        Run("""
            PRAGMA application_id = 0x47504B47; PRAGMA user_version = 10200; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
            BEGIN;
            CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER PRIMARY KEY, organization TEXT NOT NULL,
                organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
            CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
                description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
                min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
            CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
                column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
                srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
                z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
            CREATE TABLE gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL,
                scope TEXT NOT NULL, UNIQUE (table_name, column_name, extension_name));
            """);
        Insert("gpkg_spatial_ref_sys", "Undefined Cartesian", -1, "NONE", -1, "undefined", "");
        Insert("gpkg_spatial_ref_sys", "Undefined geographic", 0, "NONE", 0, "undefined", "");
        Insert("gpkg_spatial_ref_sys", "WGS 84", 4326, "EPSG", 4326, UtmZone.DegreesText, "");
        Insert("gpkg_spatial_ref_sys", zone.Name, zone.Epsg, "EPSG", zone.Epsg, zone.WellKnownText, "");
    }

    public UtmZone Zone { get; }

    public static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>Makes a layer's table and its index, and gives a way to add rows to each.</summary>
    public (RowInserter Feature, RowInserter Box) Create(FeatureLayer layer)
    {
        string[] columns = [.. layer.Fields.SelectMany(ColumnsOf)];
        Run($"""
            CREATE TABLE {Quoted(layer.Name)} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom {TypeName(layer)},
                {string.Join(", ", columns.Prepend("id MEDIUMINT"))});
            CREATE VIRTUAL TABLE {Quoted($"rtree_{layer.Name}_geom")} USING rtree(id, minx, maxx, miny, maxy);
            """);
        return (new RowInserter(database, layer.Name, 3 + columns.Length), new RowInserter(database, $"rtree_{layer.Name}_geom", 5));
    }

    /// <summary>Lists a layer that has been filled. It has no extent if none of its features has a geometry.</summary>
    public void Register(FeatureLayer layer, Bounds? extent)
    {
        string name = layer.Name;
        string description = string.Join('\n', layer.Omissions().Prepend(cityName));
        object[] box = extent is var (west, south, east, north) ? [west, south, east, north] : [.. Enumerable.Repeat(DBNull.Value, 4)];
        Insert("gpkg_contents", [name, "features", name, description, NoDate, .. box, Zone.Epsg]);
        Insert("gpkg_geometry_columns", name, "geom", TypeName(layer), Zone.Epsg, 0, 0);
        Insert("gpkg_extensions", name, "geom", "gpkg_rtree_index", "http://www.geopackage.org/spec120/#extension_rtree", "write-only");
        AddTriggers(name);
    }

    public void Commit() => Run("COMMIT");

    private static string TypeName(FeatureLayer layer) => layer.Geometry.ToString().ToUpperInvariant();

    private static IEnumerable<string> ColumnsOf(FeatureField field) =>
        FeatureLayer.ColumnsOf(field).Select(column => $"{Quoted(column)} {TypeName(field.Type)}");

    private static string TypeName(FieldType type) => type switch
    {
        FieldType.Whole => "MEDIUMINT",
        FieldType.LongWhole => "INTEGER",
        FieldType.Text => "TEXT",
        FieldType.Flag => "BOOLEAN",
        _ => "REAL",
    };

    /// <summary>They keep the index right when a GIS edits the layer. They call functions that only a GIS has, so they come last.</summary>
    private void AddTriggers(string table)
    {
        string index = Quoted($"rtree_{table}_geom");
        string sameRow = "OLD.fid = NEW.fid";
        string add = $"INSERT OR REPLACE INTO {index} "
            + "VALUES (NEW.fid, ST_MinX(NEW.geom), ST_MaxX(NEW.geom), ST_MinY(NEW.geom), ST_MaxY(NEW.geom));";
        string remove = $"DELETE FROM {index} WHERE id = OLD.fid;";
        string hasShape = "(NEW.geom NOTNULL AND NOT ST_IsEmpty(NEW.geom))";
        (string Name, string After, string When, string Action)[] triggers =
        [
            ("insert", "INSERT", hasShape, add),
            ("update1", "UPDATE OF geom", $"{sameRow} AND {hasShape}", add),
            ("update2", "UPDATE OF geom", $"{sameRow} AND NOT {hasShape}", remove),
            ("update3", "UPDATE", $"NOT {sameRow} AND {hasShape}", remove + add),
            ("update4", "UPDATE", $"NOT {sameRow} AND NOT {hasShape}", $"DELETE FROM {index} WHERE id IN (OLD.fid, NEW.fid);"),
            ("delete", "DELETE", "OLD.geom NOTNULL", remove),
        ];
        foreach (var (name, after, when, action) in triggers)
            Run($"CREATE TRIGGER {Quoted($"rtree_{table}_geom_{name}")} AFTER {after} ON {Quoted(table)} WHEN {when} BEGIN {action} END");
    }

    private void Insert(string table, params object[] values)
    {
        using var rows = new RowInserter(database, table, values.Length);
        rows.Add(values);
    }

    private void Run(string sql)
    {
        using var command = database.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }
}
