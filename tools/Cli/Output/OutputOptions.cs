using System.CommandLine;
using Cityloom.Formats;
using Cityloom.Render;

namespace Cityloom.Cli;

/// <summary>The options that say which files to write, and the format that each extension stands for.</summary>
internal sealed class OutputOptions
{
    private readonly Option<string[]> paths = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "A file to write: a map (.png, .svg), GIS data (.geojson, .gpkg), a 3D model (.glb), OpenStreetMap XML (.osm) "
            + "or the whole city (.city). May be repeated.",
    };

    private readonly Option<string> trace = new("--trace")
    {
        HelpName = "FILE.csv",
        Description = "Also write why each district went where it did: its five weighted terms, and the runner-up's.",
    };

    private readonly Option<string> imageHeight = new("--image-height")
    {
        HelpName = "PIXELS",
        Description = $"The height of a map, 100 to 16000. Default: {MapFile.DefaultHeight}.",
    };

    public void AddTo(Command command)
    {
        command.Add(paths);
        command.Add(trace);
        command.Add(imageHeight);
    }

    public static Action<CityLayout, Stream> WriterFor(string path) =>
        Extension(path) == ".csv" ? TraceFile.Write : WriterFor(path, MapFile.DefaultHeight);

    public int HeightOf(ParseResult parsed)
    {
        int height = parsed.GetValue(imageHeight) is { } text ? new TypedValue(text, imageHeight.Name).Whole<int>() : MapFile.DefaultHeight;
        MapFile.PixelsPerPoint(height);
        return height;
    }

    /// <summary>The files asked for, each checked to be writable and to be none of the inputs.</summary>
    public OutputFiles Read(ParseResult parsed, string[] defaults, string?[] inputs)
    {
        int height = HeightOf(parsed);
        var files = (parsed.GetValue(paths) is { Length: > 0 } given ? given : defaults)
            .Select(path => new OutputFile(path, WriterFor(path, height))).ToList();
        if (parsed.GetValue(trace) is { } tracePath)
        {
            files.Add(Extension(tracePath) == ".csv"
                ? new OutputFile(tracePath, TraceFile.Write)
                : throw new InputException($"--trace: {tracePath} should end in .csv."));
        }
        return files.Count > 0 ? new OutputFiles(files, inputs) : throw new InputException("There is nothing to write. Add -o FILE.");
    }

    private static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();

    private static Action<CityLayout, Stream> WriterFor(string path, int height) => Extension(path) switch
    {
        ".png" => (city, stream) => MapFile.WritePng(city, stream, height),
        ".svg" => (city, stream) => MapFile.WriteSvg(city, stream, height),
        ".geojson" => GeoJsonFile.Write,
        ".gpkg" => GeoPackageFile.Write,
        ".glb" => GltfFile.Write,
        ".osm" => OsmFile.Write,
        ".city" => CityFile.Write,
        _ => throw new InputException(
            $"{path}: the format follows the extension, which must be .png, .svg, .geojson, .gpkg, .glb, .osm or .city."),
    };
}
