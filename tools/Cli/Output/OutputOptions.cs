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

    private readonly Option<string> series = new("--series")
    {
        HelpName = "FILE.csv",
        Description = "Also write a row for each year of growth: the population, other statistics, and what systems report.",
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
        command.Add(series);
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
        FileFormats.Check(files);
        if (parsed.GetValue(trace) is { } path)
        {
            if (FileFormats.ExtensionOf(path) != FileFormats.Trace)
                throw new InputException($"--trace: {path} should end in .csv.");
            files.Add(path);
        }
        files = SeriesFile.Among(files, parsed.GetValue(series));
        if (files.Count == 0)
            throw new InputException("There is nothing to write. Add -o FILE.");
        bool mayBeSavedAgain = savedCity is not null && FileFormats.ExtensionOf(savedCity) == "city";
        return new OutputFiles(files, inputs, mayBeSavedAgain ? savedCity : null);
    }

    /// <summary>The series, if one is asked for, which starts from a city as it stands now.</summary>
    public SeriesFile? SeriesOf(ParseResult parsed, CityLayout city) => SeriesFile.For(parsed.GetValue(series), city);

    public void Write(ParseResult parsed, OutputFiles files, CityLayout city, SeriesFile? table, Terminal terminal)
    {
        var style = StyleOf(parsed, city);
        terminal.Progress($"Writing {files}");
        var shortfalls = FileFormats.Write(files, city, style, table);
        terminal.Progress("");
        terminal.Note(shortfalls);
    }
}
