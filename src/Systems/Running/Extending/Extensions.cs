using System.Reflection;

namespace Cityloom.Systems;

/// <summary>All that has been added to Cityloom. Fill it first; then any number of simulations may share it.</summary>
public sealed class Extensions
{
    private const string OrAddPlugin = ", or add the --plugin that offers it";

    private readonly List<CityMethod> methods = [.. MethodTable.Rows];
    private readonly List<GrowthKind> growths = [.. MethodTable.Rows.Select(method => method.Founder).OfType<GrowthKind>()];
    private readonly List<(string Method, Action<Schedule<int>, CityLayout> Arrange)> arrangements = [];
    private readonly List<SuitabilityTerm> terms = [];
    private readonly List<(string Json, Assembly Owner)> amendments = [];
    private readonly List<Assembly> assemblies = [];
    private readonly List<ThemeLook> themes = [];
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
        assemblies.SelectMany(assembly => assembly.GetTypes()).Where(type => type.IsValueType);

    /// <summary>The names of the methods on offer.</summary>
    internal IReadOnlyList<string> Methods => methods.ConvertAll(method => method.Name);

    internal IReadOnlyList<SuitabilityTerm> Terms => terms;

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
        RefuseIfTaken(growth.Name);
        Noted(growth.Create);
        if (growth.CanFound)
            AddMethod(CityMethod.FoundedBy(growth));
        growths.Add(growth);
    }

    /// <summary>Adds a row to the table of methods.</summary>
    internal void AddMethod(CityMethod method)
    {
        RefuseIfTaken(method.Name);
        methods.Add(method);
    }

    /// <summary>The row of a method, or null. A saved city may name one whose plug-in is not loaded.</summary>
    internal CityMethod? FindMethod(string name) => methods.Find(method => method.Name == name);

    internal CityMethod Method(string name) =>
        FindMethod(name) ?? throw Names.Unknown(name, Methods, InputPlace.Option("method"), OrAddPlugin);

    internal GrowthKind? FindGrowth(string name) => growths.Find(growth => growth.Name == name);

    internal GrowthKind Growth(string name, InputPlace where) =>
        FindGrowth(name) ?? throw Names.Unknown(name, growths.ConvertAll(growth => growth.Name), where, OrAddPlugin);

    /// <summary>Whether a setting has an effect on the cities of a method.</summary>
    internal bool Heeds(string method, string setting)
    {
        var row = FindMethod(method);
        if (methods.Exists(any => any.OwnSettings.Contains(setting)))
            return row is not null && row.OwnSettings.Contains(setting);
        return row is null || !row.IgnoredSettings.Contains(setting);
    }

    /// <summary>A model with the changes of the plug-ins, then of the method, then of the growth systems that the settings name.</summary>
    internal LandUseModel Amended(LandUseModel model, CitySettings settings)
    {
        foreach (var (json, owner) in amendments)
            model = Amended(model, json, owner);
        if (FindMethod(settings.Method) is { ModelChanges: { } changes } method)
            model = Amended(model, changes, method.Stages.Method.Module.Assembly);
        foreach (var growth in growths)
        {
            bool isUsed = growth.Name == settings.Method || settings.Grow.Any(run => run.Systems.Contains(growth.Name));
            if (isUsed && growth.ModelChanges is { } json)
                model = Amended(model, json, growth.Create.Method.Module.Assembly);
        }
        return model;
    }

    /// <param name="schedule">The stages as Cityloom would run them.</param>
    /// <param name="city">Their city.</param>
    /// <param name="names">The method and the growth systems that they belong to.</param>
    internal void Arrange(Schedule<int> schedule, CityLayout city, string[] names)
    {
        CityThemes.Offer(city, themes);
        foreach (var (_, arrange) in arrangements.Where(arrangement => names.Contains(arrangement.Method)))
            PluginContext.Guard(arrange.Method.Module.Assembly, "to arrange the systems", () => arrange(schedule, city));
    }

    private static LandUseModel Amended(LandUseModel model, string json, Assembly owner) =>
        PluginContext.Guard(owner, "to amend the model", () => ModelFiles.Amend(model, json));

    private void RefuseIfTaken(string name)
    {
        if (FindMethod(name) is not null || FindGrowth(name) is not null)
            throw new ArgumentException($"There is already a method or a growth system named '{name}'.");
    }

    private void Add(IPlugin plugin)
    {
        registering = plugin.GetType().Assembly;
        Include(registering);
        PluginContext.Guard(registering, "to register", () => plugin.Register(this));
        registering = typeof(Extensions).Assembly;
    }

    private T Noted<T>(T code) where T : Delegate
    {
        Include(code.Method.Module.Assembly);
        return code;
    }

    /// <summary>Takes in an assembly's components. A faulty style is refused now, and not when a city is written.</summary>
    private void Include(Assembly assembly)
    {
        if (assemblies.Contains(assembly))
            return;
        assemblies.Add(assembly);
        PluginContext.Guard(assembly, "to describe its components", () =>
        {
            var styled = assembly.GetTypes()
                .Where(type => type is { IsValueType: true, ContainsGenericParameters: false, IsByRefLike: false })
                .Where(DeclaredLook.IsOn);
            themes.AddRange(styled.SelectMany(type => ComponentDescription.OfShown(ComponentType.Of(type))?.Look?.Themes ?? []));
        });
    }
}
