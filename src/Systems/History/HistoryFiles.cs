namespace Cityloom.Systems;

/// <summary>Reads the history files that a city's settings name, once, and keeps their text in its world.</summary>
internal static class HistoryFiles
{
    public static IEnumerable<string> NamedIn(CitySettings settings) =>
        settings.Grow.Select(run => run.Options).Prepend(settings.Options).Select(PathIn).OfType<string>().Distinct();

    /// <summary>Checks and keeps each file, whose text a function gives.</summary>
    public static void Keep(CityLayout city, Func<string, HistoryText> load)
    {
        foreach (var text in NamedIn(city.Settings).Select(load))
        {
            Parse(text, city.Model);
            city.World.Create(text);
        }
    }

    /// <summary>Checks and keeps the file of a run that is to follow.</summary>
    public static void Keep(CityLayout city, GrowthRun run)
    {
        if (PathIn(run.Options) is not { } path)
            return;
        var text = Load(path);
        Parse(text, city.Model);
        if (KeptBy(city, path) is not { } kept)
        {
            city.World.Create(text);
            city.Unpublished?.Create(text);
        }
        else if (kept != text)
        {
            throw new InputException($"{path}: {city.Name} grew by an earlier version of this file. Give the new one another name.");
        }
    }

    public static History Read(CityLayout city, string source) => KeptBy(city, source) is { } kept
        ? Parse(kept, city.Model)
        : HistoryReader.Read(HistoryReader.Open(source, "--history"), source, city.Model);

    public static HistoryText Load(string path) => new(path, JsonInput.Load(path).ToJsonString());

    public static HistoryText? KeptBy(CityLayout city, string path) =>
        city.World.All<HistoryText>().Find(text => text.Path == path) is { Path: not null } found ? found : null;

    private static string? PathIn(GrowthOptions options) =>
        options[HistoryMethod.ErasOption] is { } value && InputFile.LooksLikePath(value) ? value : null;

    private static History Parse(HistoryText text, LandUseModel model) =>
        HistoryReader.Read(JsonInput.Parse(text.Json, text.Path), text.Path, model);
}
