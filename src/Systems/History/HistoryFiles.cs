using System.Text.Json.Nodes;

namespace Cityloom.Systems;

/// <summary>Reads the history files that a city's settings name, once, and keeps their text in its world.</summary>
internal static class HistoryFiles
{
    public static IEnumerable<string> NamedIn(CitySettings settings) =>
        settings.Grow.Select(run => run.Options).Prepend(settings.Options).Select(PathIn).OfType<string>().Distinct();

    /// <summary>Checks and keeps each file, which a function reads.</summary>
    public static void Keep(CityLayout city, Func<string, JsonSection> load)
    {
        foreach (var json in NamedIn(city.Settings).Select(load))
            city.World.Create(Checked(json, city.Model));
    }

    /// <summary>Checks and keeps the file of a run that is to follow.</summary>
    public static void Keep(CityLayout city, GrowthRun run)
    {
        if (PathIn(run.Options) is not { } path)
            return;
        var text = Checked(HistoryReader.Load(path), city.Model);
        if (KeptBy(city, path) is not { } kept)
        {
            city.World.Create(text);
            city.Unpublished?.Create(text);
        }
        else if (!JsonNode.DeepEquals(JsonNode.Parse(kept.Json), JsonNode.Parse(text.Json)))
        {
            throw new InputException($"{path}: {city.Name} grew by an earlier version of this file. Give the new one another name.");
        }
    }

    public static History Read(CityLayout city, string source) =>
        HistoryReader.Read(JsonKeptBy(city, source) ?? HistoryReader.Open(source, InputPlace.Option("history")), city.Model);

    public static JsonSection? JsonKeptBy(CityLayout city, string path) =>
        KeptBy(city, path) is { } kept ? JsonInput.Parse(kept.Json, path) : null;

    private static HistoryText? KeptBy(CityLayout city, string path) =>
        city.World.All<HistoryText>().Find(text => text.Path == path) is { Path: not null } found ? found : null;

    private static string? PathIn(GrowthOptions options) =>
        options[HistoryMethod.ErasOption] is { } value && InputFile.LooksLikePath(value) ? value : null;

    private static HistoryText Checked(JsonSection json, LandUseModel model)
    {
        HistoryReader.Read(json, model);
        return new HistoryText(json.Source.Name, json.Members.ToJsonString());
    }
}
