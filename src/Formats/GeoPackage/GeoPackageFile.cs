using Microsoft.Data.Sqlite;

namespace Cityloom.Formats;

/// <summary>Writes a city as an OGC GeoPackage 1.2: a table for each layer, in the UTM zone of its centre, each with an R-tree.</summary>
public static class GeoPackageFile
{
    /// <summary>SQLite takes rows from one thread at a time, and more slowly than one other thread makes them.</summary>
    private const int MostThreads = 2;

    /// <summary>Writes whatever the city has so far. SQLite needs a file of its own, so this goes by way of the temporary folder.</summary>
    public static void Write(CityLayout city, Stream stream)
    {
        var folder = Directory.CreateTempSubdirectory("cityloom");
        try
        {
            string path = Path.Join(folder.FullName, "city.gpkg");
            Build(city, path);
            using var file = File.OpenRead(path);
            file.CopyTo(stream);
        }
        catch (SqliteException error)
        {
            throw new IOException($"{error.Message.TrimEnd('.')}, in {Path.GetTempPath()}", error);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Build(CityLayout city, string path)
    {
        using var database = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        database.Open();
        var schema = new GeoPackageSchema(database, UtmZone.Around(city.Origin), city.Name);
        var pieces = CityLayers.Of(city).SelectMany(layer => layer.Pieces()).ToList();
        void Make(int piece, List<GeoPackageRow> rows)
        {
            rows.Clear();
            using var features = new GeoPackageRows(pieces[piece].Layer, schema.Zone, city.Origin, rows);
            pieces[piece].Write(features);
        }

        using (var tables = new GeoPackageWriter(schema))
        {
            int threads = Math.Min(city.Threads, MostThreads);
            Pieces.InOrder<List<GeoPackageRow>>(threads, pieces.Count, Make, (piece, rows) => tables.Add(pieces[piece].Layer, rows));
            tables.EndLayer();
        }
        schema.Commit();
    }
}
