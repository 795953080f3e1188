using System.Text.Json.Nodes;

namespace Cityloom.City;

/// <summary>A file of settings: a JSON object of them, or one of our GeoJSON files, which holds those of its city.</summary>
internal sealed class SettingsFile
{
    private readonly string path;

    /// <summary>The member "cityloom", if the file is GeoJSON.</summary>
    private readonly JsonSection? header;

    public SettingsFile(string path)
    {
        this.path = path;
        using var file = TextInput.OpenSeekable(path, JsonInput.MostBytes);
        header = GeoJsonHeader.Find(file, path);
        Json = header?.Section("settings") ?? JsonInput.Parse(TextInput.Read(file, path, JsonInput.MostBytes), path);
    }

    /// <summary>The settings as they stand in the file.</summary>
    public JsonSection Json { get; }

    /// <summary>Where a city's model or history is gone or has changed, its settings name the copy in its file.</summary>
    /// <remarks>A city's plug-ins are left out, since they are code, and its file may be a stranger's.</remarks>
    public CitySettings Read()
    {
        var settings = SettingsJson.Read(Json);
        if (header is null)
            return settings;
        bool needsCopy = header.Has("model") && !IsStillAt(settings.Model, EmbeddedFiles.ModelOf(header));
        return settings with
        {
            Plugins = [],
            Model = needsCopy ? EmbeddedFiles.ModelIn(path) : settings.Model,
            Options = WithOwnHistory(settings.Options, header),
            Grow = [.. settings.Grow.Select(run => run with { Options = WithOwnHistory(run.Options, header) })],
        };
    }

    /// <summary>Why the settings may not make the file's city again, as sentences to show a user.</summary>
    /// <param name="plugins">The plug-ins that the user has asked for.</param>
    public IEnumerable<string> Differences(IEnumerable<string> plugins)
    {
        if (header is null)
            yield break;
        string running = Engine.Version;
        string version = header.IsText("version") ? header.Text("version") : running;
        if (version != running)
            yield return $"{path}: Cityloom {Names.Shortened(version)} wrote it, and this is {running}. The city may differ.";
        foreach (string note in PluginNames.NotesOnMissing(path, SettingsJson.Read(Json).Plugins, plugins))
            yield return note;
    }

    /// <summary>The copy may have more uses, which the method or a growth system added and will add again.</summary>
    private static bool IsStillAt(string nameOrPath, LandUseModel copy)
    {
        if (OrNull(() => LandUseModel.Load(nameOrPath)) is not { } model)
            return false;
        var json = JsonNode.Parse(copy.Json)!;
        foreach (var added in copy.Uses.Skip(model.Uses.Count))
            json["uses"]!.AsObject().Remove(added.Name);
        return JsonNode.DeepEquals(json, JsonNode.Parse(model.Json))
            && model.Uses.All(use => copy[use.Id].Name == use.Name);
    }

    private static T? OrNull<T>(Func<T> load) where T : class
    {
        try
        {
            return load();
        }
        catch (InputException)
        {
            return null;
        }
    }

    private GrowthOptions WithOwnHistory(GrowthOptions options, JsonSection header)
    {
        if (options[History.Option] is not { } named)
            return options;
        string key = JsonInput.KeyOf(named);
        int place = Array.IndexOf(EmbeddedFiles.HistoryKeys(header), key);
        if (place < 0)
            return options;
        var copy = header.Section("histories").Section(key);
        bool isStillThere = JsonNode.DeepEquals(copy.Members, OrNull(() => HistoryReader.Load(named))?.Members);
        return isStillThere ? options : options.With(History.Option, EmbeddedFiles.HistoryIn(path, place));
    }
}
