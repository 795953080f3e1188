namespace Cityloom.City;

/// <summary>A region's kind of city, as data: its land uses, their shares, and what draws each where. It never changes once read.</summary>
public sealed class LandUseModel
{
    private static readonly Dictionary<string, Lazy<LandUseModel>> BuiltIn =
        new[] { "western-europe", "north-america", "concentric-rings", "sectors", "multiple-nuclei", "garden-city", "linear-city" }
        .ToDictionary(name => name, name => new Lazy<LandUseModel>(() => ModelFiles.ReadBuiltIn(name)));

    internal LandUseModel()
    {
    }

    /// <summary>The models that are embedded in the library.</summary>
    public static IReadOnlyList<string> BuiltInNames { get; } = [.. BuiltIn.Keys];

    /// <summary>The model's name.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>What kind of city it makes, in a sentence.</summary>
    public string Description { get; internal init; } = "";

    /// <summary>The land uses: the built-in ones, the model's own by name, and those that a method or a plug-in has added.</summary>
    public IReadOnlyList<LandUse> Uses { get; internal init; } = [];

    /// <summary>How much each term of suitability counts.</summary>
    internal TermWeights Weights { get; init; } = null!;

    /// <summary>The core that a city has unless another is chosen.</summary>
    public string DefaultCore { get; internal init; } = "";

    /// <summary>The whole model as JSON, with whatever it extends filled in.</summary>
    public string Json { get; internal init; } = "";

    /// <summary>The cores to choose from.</summary>
    public IReadOnlyList<string> CoreNames => [.. Cores.Select(core => core.Name)];

    /// <summary>Whether its arterials form one grid across the city, as in North America.</summary>
    public bool HasStreetGrid => Streets.Arterials == ArterialPlan.Grid;

    internal bool IsBuiltIn => BuiltIn.TryGetValue(Name, out var builtIn) && builtIn.Value.Json == Json;

    /// <summary>The share of each use outside the core, adding up to one.</summary>
    internal double[] Shares { get; init; } = [];

    internal CoreModel[] Cores { get; init; } = [];

    internal DistrictRules Districts { get; init; } = null!;

    internal LimitRules Limits { get; init; } = null!;

    internal RoadRules Roads { get; init; } = null!;

    internal StreetRules Streets { get; init; } = null!;

    internal LotKind[] LotKinds { get; init; } = [];

    /// <summary>How the districts of each use are built up.</summary>
    internal Fabric[] Fabrics { get; init; } = [];

    internal PlanningRules Planning { get; init; } = null!;

    internal LayoutRules Layout { get; init; } = null!;

    internal JsonSource Source { get; init; } = null!;

    /// <summary>Its own file and those that it extends.</summary>
    internal IEnumerable<string> Files
    {
        get
        {
            for (var file = Source; file is not null && InputFile.LooksLikePath(file.Name); file = file.Base)
                yield return file.Name;
        }
    }

    internal PlaceNames Names { get; init; } = null!;

    /// <summary>The land use with this id.</summary>
    public LandUse this[UseId use] => Uses[use.Index];

    /// <summary>The land use with this name.</summary>
    /// <exception cref="InputException">The model has no such use.</exception>
    public LandUse this[string name] => Uses[City.Names.IndexOf(name, [.. Uses.Select(use => use.Name)], Name)];

    /// <summary>Gives a built-in model, or reads a JSON file.</summary>
    /// <exception cref="InputException">The name is not known, or the file is missing or malformed.</exception>
    public static LandUseModel Load(string nameOrPath) =>
        EmbeddedFiles.IsEmbedded(nameOrPath) ? EmbeddedFiles.LoadModel(nameOrPath)
        : InputFile.LooksLikePath(nameOrPath) ? ModelFiles.Read(JsonInput.Load(nameOrPath))
        : BuiltIn.TryGetValue(nameOrPath.ToLowerInvariant(), out var model) ? model.Value
        : throw City.Names.Unknown(nameOrPath, BuiltInNames, InputPlace.Option("model"), ", or name a .json file");

    /// <summary>Reads a model from JSON text.</summary>
    /// <exception cref="InputException">The text is no model.</exception>
    public static LandUseModel Parse(string json) => ModelFiles.Read(JsonInput.Parse(json, "model"));

    internal CoreModel FindCore(string name) => Cores[City.Names.IndexOf(name, CoreNames, InputPlace.Option("core"))];
}
