using System.Reflection;

namespace Cityloom.Systems;

/// <summary>
/// A term added to how well a place suits a land use; the model's own run to about 100. Negative infinity rules the place out.
/// </summary>
/// <remarks>It is asked once for each use and candidate, when the first district of that use is placed.</remarks>
public delegate double SuitabilityTerm(CityLayout city, LandUse use, Vec2 place);

/// <summary>All that has been added to Cityloom. Fill it first; then any number of simulations may share it.</summary>
public sealed class Extensions
{
    internal const string Districts = CitySettings.DistrictMethod;

    private readonly List<GrowthKind> growths = [HistoryMethod.Kind];
    private readonly List<(string Method, Action<Schedule<int>, CityLayout> Arrange)> arrangements = [];
    private readonly List<SuitabilityTerm> terms = [];
    private readonly List<(string Json, Assembly Owner)> amendments = [];
    private readonly List<Assembly> assemblies = [];
    private Assembly registering = typeof(Extensions).Assembly;

    /// <summary>Starts with what some plug-ins register.</summary>
    public Extensions(params IEnumerable<IPlugin> plugins)
    {
        foreach (var plugin in plugins)
            Add(plugin);
    }

    /// <summary>The growth systems on offer.</summary>
    public IReadOnlyList<GrowthKind> Growths => growths;

    /// <summary>
    /// The structs of every assembly that has added something: pass them to <c>CityFile.Load</c>, to read its components.
    /// </summary>
    public IEnumerable<Type> Components =>
        assemblies.Distinct().SelectMany(assembly => assembly.GetTypes()).Where(type => type.IsValueType);

    internal IReadOnlyList<string> Methods =>
        [Districts, PlanSettings.Method, .. growths.Where(growth => growth.CanFound).Select(growth => growth.Name)];

    /// <summary>Loads the plug-ins in a file, and lets them register. They run with all the rights of this program.</summary>
    /// <exception cref="InputException">The file will not load.</exception>
    /// <exception cref="PluginException">A plug-in threw.</exception>
    public void Load(string path) => Array.ForEach(PluginFile.Open(path), Add);

    /// <summary>Lets a function insert, replace or remove systems, before a method or a growth system of this name starts.</summary>
    public void Arrange(string method, Action<Schedule<int>, CityLayout> arrange) => arrangements.Add((method, Noted(arrange)));

    /// <summary>Adds a term to the district method's scoring.</summary>
    public void AddTerm(SuitabilityTerm term) => terms.Add(Noted(term));

    /// <summary>Lays JSON over every city's model as "extends" does: to add a land use, with its share and its fabric.</summary>
    public void AmendModel(string json) => amendments.Add((json, registering));

    /// <summary>Offers a growth system under its name.</summary>
    /// <exception cref="ArgumentException">The name is taken, or is not lower-case letters, digits and hyphens.</exception>
    public void AddGrowth(GrowthKind growth)
    {
        string[] names = [growth.Name, .. growth.Settings.Select(setting => setting.Name), .. growth.Brushes.Select(brush => brush.Name)];
        if (Array.Find(names, name => !Names.IsPlain(name)) is { } odd)
            throw new ArgumentException($"'{odd}' is no name. Use letters from a to z, digits and hyphens, and start with a letter.");
        if (growth.Name is Districts or PlanSettings.Method || growths.Exists(other => other.Name == growth.Name))
            throw new ArgumentException($"There is already a method or a growth system named '{growth.Name}'.");
        Noted(growth.Create);
        growths.Add(growth);
    }

    internal GrowthKind Growth(string name, string option) => growths.Find(growth => growth.Name == name)
        ?? throw Names.Unknown(name, [.. growths.Select(growth => growth.Name)], option, ", or add the --plugin that offers it");

    internal LandUseModel Amended(LandUseModel model, CitySettings settings) => amendments
        .Concat(settings.Method == PlanSettings.Method ? [(PlannedMethod.Uses, typeof(Extensions).Assembly)] : [])
        .Concat(
            from growth in growths
            where growth.ModelChanges is not null && (growth.Name == settings.Method || settings.Grow.Any(run => run.Name == growth.Name))
            select (Json: growth.ModelChanges!, Owner: growth.Create.Method.Module.Assembly))
        .Aggregate(model, (sofar, one) => PluginFile.Guard(one.Owner, "to amend the model", () => ModelFiles.Amend(sofar, one.Json)));

    /// <param name="schedule">The stages as Cityloom would run them.</param>
    /// <param name="city">Their city.</param>
    /// <param name="methods">The method and the growth systems that they belong to.</param>
    internal void Arrange(Schedule<int> schedule, CityLayout city, string[] methods)
    {
        if (methods.Contains(Districts))
            terms.ForEach(term => schedule["placement"].Insert(schedule["placement"].Systems.Count - 1, new TermSystem(city, term)));
        foreach (var (_, arrange) in arrangements.Where(arrangement => methods.Contains(arrangement.Method)))
            PluginFile.Guard(arrange.Method.Module.Assembly, "to arrange the systems", () => arrange(schedule, city));
    }

    private void Add(IPlugin plugin)
    {
        assemblies.Add(registering = plugin.GetType().Assembly);
        PluginFile.Guard(registering, "to register", () => plugin.Register(this));
        registering = typeof(Extensions).Assembly;
    }

    private T Noted<T>(T code) where T : Delegate
    {
        assemblies.Add(code.Method.Module.Assembly);
        return code;
    }
}
