using Cityloom.Formats;
using Cityloom.Render;

namespace Cityloom.Cli;

/// <summary>How maps are drawn: their height in pixels, and what their lots' colours stand for.</summary>
internal sealed record MapStyle(int Height = MapFile.DefaultHeight, string Theme = CityThemes.Default);

/// <summary>The format that each extension stands for.</summary>
internal static class FileFormats
{
    public const string Trace = "csv";

    public static IReadOnlyList<string> Extensions { get; } = ["png", "svg", "geojson", "gpkg", "glb", "osm", "city"];

    public static string ExtensionOf(string path) => Path.GetExtension(path).TrimStart('.').ToLowerInvariant();

    public static Action<CityLayout, Stream> WriterFor(string extension, MapStyle style) => extension switch
    {
        "png" => (city, stream) => MapFile.WritePng(city, stream, style.Theme, style.Height),
        "svg" => (city, stream) => MapFile.WriteSvg(city, stream, style.Theme, style.Height),
        "geojson" => GeoJsonFile.Write,
        "gpkg" => GeoPackageFile.Write,
        "glb" => GltfFile.Write,
        "osm" => OsmFile.Write,
        "city" => CityFile.Write,
        Trace => TraceFile.Write,
        _ => throw new ArgumentException($"No format has the extension {extension}.", nameof(extension)),
    };
}
