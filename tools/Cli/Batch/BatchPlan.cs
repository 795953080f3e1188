using System.Security.Cryptography;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Cityloom.Formats;
using static System.FormattableString;

namespace Cityloom.Cli;

/// <summary>Identifies a city within its batch.</summary>
/// <param name="Seed">Its seed.</param>
/// <param name="Variant">Its place among the sweep's combinations.</param>
internal readonly record struct CityKey(long Seed, int Variant) : IComparable<CityKey>
{
    public int CompareTo(CityKey other) => (Seed, Variant).CompareTo((other.Seed, other.Variant));
}

/// <summary>What a batch's cities are made from and written as: all that must stay the same while a folder is filled.</summary>
internal sealed partial class BatchPlan
{
    private const string Masks = "masks";

    public BatchPlan(CitySettings settings, Sweep sweep, string formats, int imageHeight, int maskSize)
    {
        Settings = settings;
        Sweep = sweep;
        Variants = sweep.Of(settings);
        Formats = ParseFormats(formats);
        ImageHeight = imageHeight;
        MaskSize = MaskFile.CheckedSize(maskSize);
        Files = [.. Formats.SelectMany(FilesOf)];
    }

    public CitySettings Settings { get; }

    public Sweep Sweep { get; }

    public Variant[] Variants { get; }

    public string[] Formats { get; }

    public int ImageHeight { get; }

    public int MaskSize { get; }

    /// <summary>Each file of a city: what follows the dot in its name, and how it is written.</summary>
    public (string Extension, Action<CityLayout, Stream> Write)[] Files { get; }

    public bool HasMasks => Formats.Contains(Masks);

    /// <summary>For each model, its uses in the order in which the folder's masks number them.</summary>
    public Dictionary<string, string[]> MaskUses { get; set; } = [];

    /// <summary>The options, other than the settings, that ask for this plan again.</summary>
    public string[] Arguments =>
    [
        "--format", Formats is [] ? "none" : string.Join(',', Formats),
        "--image-height", Invariant($"{ImageHeight}"),
        "--mask-size", Invariant($"{MaskSize}"),
        .. Sweep.Arguments.SelectMany(varied => new[] { "--vary", varied }),
    ];

    public CitySettings SettingsOf(CityKey city) => Variants[city.Variant].Settings with { Seed = city.Seed };

    public string NameOf(CityKey city) => Invariant($"city-{city.Seed}{Variants[city.Variant].Label}");

    /// <summary>Whether a city of some seed could have a file of this name, in lower case.</summary>
    public bool MayWrite(string name) =>
        CityName().IsMatch(name) && Files.Any(file => name.EndsWith($".{file.Extension}", StringComparison.Ordinal));

    public IEnumerable<CityKey> Cities(SeedList seeds) =>
        seeds.All().SelectMany(seed => Enumerable.Range(0, Variants.Length).Select(variant => new CityKey(seed, variant)));

    /// <summary>Each choice under its option's name, and a checksum of each file that the cities are made from.</summary>
    public JsonObject ToJson()
    {
        var options = SettingsJson.Write(Settings);
        options.Remove("seed");
        options["format"] = Arguments[1];
        foreach (var (name, values) in Sweep.ToJson())
        {
            options.Remove(name);
            options[$"vary {name}"] = values!.DeepClone();
        }
        if (Formats.Contains("png") || Formats.Contains("svg"))
            options["image-height"] = ImageHeight;
        if (HasMasks)
            options["mask-size"] = MaskSize;

        var paths = Variants.SelectMany(variant => variant.Settings.Files.Concat(Systems.HistoryFiles.NamedIn(variant.Settings)));
        var models = Variants.Select(variant => variant.Settings.Model).Distinct().SelectMany(name => LandUseModel.Load(name).Files);
        var inputs = paths.Select(EmbeddedFiles.FileOf).Union(models).Select(path => $"{Checksum(path)} {path}")
            .Union(Settings.Plugins.Select(path => $"{Checksum(path)} {PluginNames.Of(path)}"));
        return new JsonObject { ["options"] = options, ["inputs"] = JsonOutput.List(inputs) };
    }

    [GeneratedRegex(@"\Acity--?[0-9]+(\.|_[a-z.-]+=)")]
    private static partial Regex CityName();

    private static string Checksum(string path)
    {
        using var file = InputFile.Open(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    private static string[] ParseFormats(string list)
    {
        string[] known = [.. FileFormats.Extensions, FileFormats.Trace, Masks, "none"];
        string[] formats = [.. list.Split(',').Select(name => Names.IndexOf(name.Trim().TrimStart('.'), known, "--format"))
            .Distinct().Order().Select(index => known[index])];
        return formats is ["none"] ? []
            : formats.Contains("none") ? throw new InputException("--format: none stands alone. Leave out either it or the others.")
            : formats;
    }

    private IEnumerable<(string, Action<CityLayout, Stream>)> FilesOf(string format) => format != Masks
        ? [(format, FileFormats.WriterFor(format, new MapStyle(ImageHeight)))]
        : Enum.GetValues<Mask>().Select(mask => ($"{Names.Of(mask)}.png", WriterFor(mask)));

    private Action<CityLayout, Stream> WriterFor(Mask mask) =>
        (city, stream) => MaskFile.Write(city, stream, mask, MaskSize, MaskUses.GetValueOrDefault(city.Settings.Model, []));
}
