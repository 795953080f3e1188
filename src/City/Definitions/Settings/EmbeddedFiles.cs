using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Cityloom.City;

/// <summary>The model and the histories in one of our GeoJSON files, named as town.geojson#model or town.geojson#history-1.</summary>
/// <remarks>With such names, settings stay plain text: they can be saved, copied as a command, and sent to a cluster.</remarks>
internal static partial class EmbeddedFiles
{
    public static string ModelIn(string geoJson) => $"{AsPath(geoJson)}#model";

    /// <param name="geoJson">The file.</param>
    /// <param name="place">The history's place in <see cref="HistoryKeys"/>.</param>
    public static string HistoryIn(string geoJson, int place) => Invariant($"{AsPath(geoJson)}#history-{place + 1}");

    /// <summary>The paths that the histories had, in lower case.</summary>
    public static string[] HistoryKeys(JsonSection header) => [.. header.SectionOrEmpty("histories").Keys.Order(StringComparer.Ordinal)];

    /// <summary>The file that holds what a path names.</summary>
    public static string FileOf(string path) => IsEmbedded(path) ? path[..path.LastIndexOf('#')] : path;

    public static bool IsEmbedded(string path) => PartName().IsMatch(path) && !File.Exists(path);

    public static LandUseModel LoadModel(string path)
    {
        var header = HeaderOf(path);
        return header.Has("model") && path == ModelIn(FileOf(path)) ? ModelOf(header) : throw Missing(path, "model");
    }

    public static JsonSection LoadHistory(string path)
    {
        var header = HeaderOf(path);
        string key = HistoryKeys(header).Where((_, place) => path == HistoryIn(FileOf(path), place)).FirstOrDefault()
            ?? throw Missing(path, "history");
        return new JsonSection(header.Section("histories").Section(key).Members, path);
    }

    /// <summary>The uses keep the numbers that they had in the city: as the list "uses" has them, or without one as they stand.</summary>
    public static LandUseModel ModelOf(JsonSection header)
    {
        var model = header.Section("model");
        if (header.Has("uses") && model.Members["uses"] is JsonObject uses)
            model.Members["uses"] = JsonOrder.Arranged(uses, header.Texts("uses"));
        return ModelReader.Read(model);
    }

    private static JsonSection HeaderOf(string path)
    {
        string geoJson = FileOf(path);
        using var file = TextInput.OpenSeekable(geoJson, JsonInput.MostBytes);
        return GeoJsonHeader.Find(file, geoJson)
            ?? throw new InputException($"{geoJson}: this is no GeoJSON file from Cityloom. Check the path; a pipe must be saved first.");
    }

    private static InputException Missing(string path, string what) => new($"{path}: the file holds no such {what}. Check the name.");

    private static string AsPath(string file) => InputFile.LooksLikePath(file) ? file : Path.Join(".", file);

    [GeneratedRegex(@"#(model|history-[0-9]+)\z")]
    private static partial Regex PartName();
}
