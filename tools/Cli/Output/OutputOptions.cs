using System.CommandLine;
using Cityloom.Formats;
using Cityloom.Render;

namespace Cityloom.Cli;

/// <summary>The options that say which files to write.</summary>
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

    private readonly Option<string> imageHeight = NewImageHeight();

    private readonly Option<string> theme = new("--theme")
    {
        HelpName = "NAME",
        Description = "What a map is coloured by: use (default), age, density, population, value, traffic, major-roads, "
            + "or a plug-in's theme.",
    };

    public static Option<string> NewImageHeight() => new("--image-height")
    {
        HelpName = "PIXELS",
        Description = $"The height of a map, 100 to 16000. Default: {MapFile.DefaultHeight}.",
    };

    public static int HeightOf(ParseResult parsed, Option<string> option)
    {
        int height = parsed.Whole(option) ?? MapFile.DefaultHeight;
        MapFile.PixelsPerPoint(height);
        return height;
    }

    public void AddTo(Command command)
    {
        command.Add(paths);
        command.Add(trace);
        command.Add(imageHeight);
        command.Add(theme);
    }

    public MapStyle StyleOf(ParseResult parsed) => new(HeightOf(parsed, imageHeight), parsed.GetValue(theme) ?? CityThemes.Default);

    /// <summary>The same, once there is a city to tell which themes there are: it may be one that has taken no step yet.</summary>
    public MapStyle StyleOf(ParseResult parsed, CityLayout city)
    {
        var style = StyleOf(parsed);
        return style with { Theme = CityThemes.Find(city, style.Theme, theme.Name) };
    }

    /// <summary>The files asked for, each checked to be writable and to be none of the inputs.</summary>
    public OutputFiles Read(ParseResult parsed, string[] defaults, IEnumerable<string> inputs, string? savedCity = null)
    {
        StyleOf(parsed);
        List<string> files = [.. parsed.GetValue(paths) is { Length: > 0 } given ? given : defaults];
        if (files.Find(path => !FileFormats.Extensions.Contains(FileFormats.ExtensionOf(path))) is { } unknown)
        {
            throw new InputException(
                $"{unknown}: the format follows the extension, which must be .png, .svg, .geojson, .gpkg, .glb, .osm or .city.");
        }
        if (parsed.GetValue(trace) is { } path)
        {
            if (FileFormats.ExtensionOf(path) != FileFormats.Trace)
                throw new InputException($"--trace: {path} should end in .csv.");
            files.Add(path);
        }
        if (files.Count == 0)
            throw new InputException("There is nothing to write. Add -o FILE.");
        bool mayBeSavedAgain = savedCity is not null && FileFormats.ExtensionOf(savedCity) == "city";
        return new OutputFiles(files, inputs, mayBeSavedAgain ? savedCity : null);
    }

    public void Write(ParseResult parsed, OutputFiles files, CityLayout city, Terminal terminal)
    {
        var style = StyleOf(parsed, city);
        terminal.Progress($"Writing {files}");
        files.Write((path, stream) => FileFormats.WriterFor(FileFormats.ExtensionOf(path), style)(city, stream), city.Threads);
        terminal.Progress("");
        if (files.Paths.Any(path => FileFormats.ExtensionOf(path) is "geojson" or "gpkg" or "png" or "svg"))
            terminal.Note(CityLayers.Omissions(city));
    }
}
