using System.Text;
using System.Text.Json.Nodes;
using Cityloom.Formats;

namespace Cityloom.Cli;

/// <summary>A batch's folder, which belongs to one plan however many runs fill it. docs/batches.md gives its layout.</summary>
internal sealed class BatchFolder
{
    public const string ManifestName = "manifest.csv";

    private const string PlanName = "batch.json";
    private const int Version = 1;

    private BatchFolder(string path) => Path = path;

    public string Path { get; }

    /// <summary>Where runs keep their journals and drafts.</summary>
    public string Work => this[".cityloom"];

    public string this[string name] => System.IO.Path.Join(Path, name);

    /// <summary>Starts a folder for a plan, or checks that it is this plan's. Many runs may do so at once.</summary>
    public static BatchFolder Claim(string path, BatchPlan plan)
    {
        var (folder, wanted) = (new BatchFolder(path), plan.ToJson());
        if (path == "" || File.Exists(path))
            throw new InputException($"--out: '{path}' is no folder. Name one, new or old.");
        try
        {
            Directory.CreateDirectory(path);
            folder.RefuseStrangers();
            Directory.CreateDirectory(folder.Work);
            wanted.Insert(0, "version", Version);
            folder.WriteOnce(folder[PlanName], wanted);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be written: {OutputFiles.Cause(error)}. Choose another folder with --out.", error);
        }
        folder.RefuseOtherPlan(wanted);
        return folder;
    }

    public void WriteOnce(string path, JsonNode json) =>
        WriteOnce(path, json.ToJsonString(new() { WriteIndented = true, NewLine = "\n" }) + "\n");

    /// <summary>Makes a small file whole, unless it is there already or another run is quicker.</summary>
    public void WriteOnce(string path, string text)
    {
        if (File.Exists(path))
            return;
        string draft = System.IO.Path.Join(Work, System.IO.Path.GetRandomFileName());
        try
        {
            File.WriteAllBytes(draft, Encoding.UTF8.GetBytes(text));
            File.Move(draft, path, overwrite: false);
        }
        catch (IOException) when (File.Exists(path))
        {
            // The other run's file stands.
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static IEnumerable<string> OtherOptions(JsonObject then, JsonObject now)
    {
        static string Shown(JsonNode? value) => value?.ToString().ReplaceLineEndings("") ?? "not set";
        return then.Concat(now).Select(option => option.Key)
            .Distinct().Where(name => Comparable(then, name) != Comparable(now, name))
            .Select(name => $"--{name} was {Shown(then[name])} and is now {Shown(now[name])}");
    }

    /// <summary>An option's value as text. Pins mean the same in any order.</summary>
    private static string? Comparable(JsonObject options, string name) => name == "pins" && options[name] is { } pins
        ? string.Join("; ", pins.ToString().Split("; ").Order(StringComparer.Ordinal))
        : options[name]?.ToJsonString();

    /// <summary>Each input is a checksum, a space and a path.</summary>
    private static IEnumerable<string> ChangedInputs(string[] then, string[] now)
    {
        static string PathOf(string input) => input.Split(' ', 2)[^1];
        return now.Except(then).Select(PathOf).Intersect(then.Select(PathOf)).Select(path => $"{path} has changed");
    }

    private static string WithPluginsName(string input, string[] plugins) =>
        input.Split(' ', 2) is [var checksum, var path] && plugins.Contains(path) ? $"{checksum} {PluginNames.Of(path)}" : input;

    private void RefuseStrangers()
    {
        // A run makes the plan before any city, so the plan is looked for after them.
        string? other = Directory.EnumerateFiles(Path, "city-*").Append(this[ManifestName]).FirstOrDefault(File.Exists);
        if (other is not null && !File.Exists(this[PlanName]))
            throw new InputException(
                $"{other} is there already, and not from a batch with a {PlanName}. Choose another folder with --out.");
    }

    private void RefuseOtherPlan(JsonObject wanted)
    {
        JsonSection then = JsonInput.Load(this[PlanName]), now = new(wanted, "");
        if (then.Number("version", 1, int.MaxValue) > Version)
            throw new InputException($"{Path}: a newer Cityloom began this batch. Use that one.");

        // Cityloom 0.1.0 wrote the paths of plug-ins where their names now stand.
        var options = then.Section("options").Members;
        string[] plugins = options["plugin"]?.ToString().Split('\n') ?? [];
        if (plugins.Length > 0)
            options["plugin"] = PluginNames.Text(plugins);

        string[] differences =
        [
            .. OtherOptions(options, wanted["options"]!.AsObject()),
            .. ChangedInputs([.. then.Texts("inputs").Select(input => WithPluginsName(input, plugins))], now.Texts("inputs")),
        ];
        if (differences.Length > 0)
            throw new InputException($"{Path} holds another batch: {string.Join("; ", differences)}. Choose another folder with --out.");
    }
}
