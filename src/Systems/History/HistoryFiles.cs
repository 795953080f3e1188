namespace Cityloom.Systems;

/// <summary>Reads the history files that a city's settings name, once, and keeps their text in its world.</summary>
internal static class HistoryFiles
{
    private static readonly string Option = $"{HistoryMethod.Name}.eras";

    public static IEnumerable<string> NamedIn(CitySettings settings) =>
        settings.Grow.Select(run => run.Options).Prepend(settings.Options).Select(PathIn).OfType<string>().Distinct();

    /// <summary>Checks and keeps each file. A city that is made again takes the texts from its earlier self.</summary>
    public static void Keep(CityLayout city, CityLayout? earlier)
    {
        foreach (string path in NamedIn(city.Settings))
            city.World.Create(earlier is not null && KeptBy(earlier, path) is { } kept ? kept : Load(path, city.Model));
    }

    /// <summary>Checks and keeps the file of a run that is to follow.</summary>
    public static void Keep(CityLayout city, GrowthRun run)
    {
        if (PathIn(run.Options) is not { } path)
            return;
        var text = Load(path, city.Model);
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

    public static History Read(CityLayout city, string source) => HistoryReader.Read(
        KeptBy(city, source) is { } kept ? JsonInput.Parse(kept.Json, source) : HistoryReader.Open(source, "--history"), source, city.Model);

    private static string? PathIn(GrowthOptions options) => options[Option] is { } value && InputFile.LooksLikePath(value) ? value : null;

    private static HistoryText? KeptBy(CityLayout city, string path) =>
        city.World.All<HistoryText>().Find(text => text.Path == path) is { Path: not null } found ? found : null;

    private static HistoryText Load(string path, LandUseModel model)
    {
        var json = JsonInput.Load(path);
        HistoryReader.Read(json, path, model);
        return new HistoryText(path, json.ToJsonString());
    }
}
