using Microsoft.Data.Sqlite;

namespace Cityloom.Formats;

/// <summary>Writes a city as an OGC GeoPackage 1.2: a table for each layer, in the UTM zone of its centre, each with an R-tree.</summary>
public static class GeoPackageFile
{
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
        using (var features = new GeoPackageWriter(schema, city.Origin))
        {
            CityFeatures.Write(city, features);
            features.EndLayer();
        }
        schema.Commit();
    }
}
