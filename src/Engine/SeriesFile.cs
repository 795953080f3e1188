using Cityloom.Formats;
using Cityloom.Systems;

namespace Cityloom.Engine;

/// <summary>The file for a city's growth year by year, and the table that is being filled for it.</summary>
internal sealed record SeriesFile(string Path, GrowthSeries Table)
{
    /// <summary>Fills the table, when it is called after each step.</summary>
    public StepObserver AfterStep => (simulation, _, _) => Table.Record(simulation);

    /// <returns>Null if no file is wanted.</returns>
    public static SeriesFile? For(string? path, CityLayout city) => path is null ? null : new(path, new GrowthSeries(city));

    /// <summary>Some outputs, and the series' file after them if one is wanted.</summary>
    /// <exception cref="InputException">That is no .csv file, or is one of the outputs.</exception>
    public static List<string> Among(IReadOnlyList<string> outputs, string? path)
    {
        if (path is null)
            return [.. outputs];
        if (FileFormats.ExtensionOf(path) != FileFormats.Trace)
            throw InputException.InSetting("series", $"{path} should end in .csv.");
        if (outputs.FirstOrDefault(output => System.IO.Path.GetFullPath(output) == System.IO.Path.GetFullPath(path)) is { } twin)
            throw OutputFiles.SameFile(twin, path);
        return [.. outputs, path];
    }

    /// <summary>What a user should know of the table, once the city is finished.</summary>
    public static string[] NotesOn(CityLayout city) =>
        city.Year > 0 ? [] : ["The city has not grown year by year, so its series has one row. Add --grow, or choose history or agents."];
}
