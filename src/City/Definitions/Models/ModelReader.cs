namespace Cityloom.City;

/// <summary>
/// Turns a model's JSON into a <see cref="LandUseModel"/>, checking every key and range. docs/models.md gives the format.
/// </summary>
internal static class ModelReader
{
    public static LandUseModel Read(JsonSection model)
    {
        model.Allowing(
            "name", "description", "core", "weights", "districts", "limits", "roads", "shares", "cores", "uses",
            "streets", "patterns", "lots", "fabric", "planning", "layout", "names");
        var uses = LandUseReader.ReadAll(model);
        string[] useNames = Array.ConvertAll(uses, use => use.Name);
        var cores = model.Section("cores");
        string[] coreNames = [.. cores.Keys];
        var patterns = StreetReader.ReadPatterns(model.Section("patterns"));
        var lotKinds = LotKindReader.ReadAll(model.Section("lots"));
        return new LandUseModel
        {
            Name = model.Text("name"),
            Source = model.Source,
            Description = model.Text("description"),
            Uses = uses,
            Weights = ReadWeights(model.Section("weights")),
            Shares = ReadShares(model, useNames),
            Cores = Array.ConvertAll(coreNames, name => ReadCore(name, cores.Section(name), useNames, patterns)),
            DefaultCore = coreNames[Names.IndexOf(model.Text("core"), coreNames, model.Where("core"))],
            Districts = ReadDistricts(model.Section("districts")),
            Limits = ReadLimits(model.Section("limits")),
            Roads = ReadRoads(model.Section("roads")),
            Streets = StreetReader.ReadRules(model.Section("streets"), patterns),
            LotKinds = lotKinds,
            Fabrics = FabricReader.ReadAll(model.Section("fabric"), uses, patterns, lotKinds),
            Planning = model.Has("planning")
                ? PlanningReader.Read(model.Section("planning"))
                : LandUseModel.Load(LandUseModel.BuiltInNames[0]).Planning,
            Names = ReadNames(model.Section("names")),
            Layout = LayoutReader.Read(model.SectionOrEmpty("layout"), useNames),
            Json = model.Members.ToJsonString(JsonOutput.Readable),
        };
    }

    private static TermWeights ReadWeights(JsonSection weights)
    {
        weights.Allowing("neighbours", "terrain", "area", "river", "highway");
        double Weight(string term) => weights.Number(term, 0, 1e6);
        return new TermWeights(Weight("neighbours"), Weight("terrain"), Weight("area"), Weight("river"), Weight("highway"));
    }

    public static double[] ReadShares(JsonSection owner, string[] useNames)
    {
        var shares = owner.Section("shares").Allowing(useNames);
        double[] given = Array.ConvertAll(useNames, use => shares.Has(use) ? shares.Number(use, 0, 1e6) : 0);
        double sum = given.Sum();
        return sum > 0 ? Array.ConvertAll(given, share => share / sum) : throw owner.Expected("shares", "above zero for some use");
    }

    private static CoreModel ReadCore(string name, JsonSection core, string[] useNames, StreetPattern[] patterns)
    {
        core.Allowing("shares", "first", "plan", "streets");
        UseId? first = core.Has("first") ? new UseId(Names.IndexOf(core.Text("first"), useNames, core.Where("first"))) : null;
        var plan = core.Has("plan") ? core.Choice<CorePlan>("plan") : CorePlan.Walled;
        var streets = core.Has("streets")
            ? StreetReader.Find(patterns, core.Text("streets"), core.Where("streets"))
            : patterns.MinBy(pattern => pattern.Width * pattern.Length) ?? throw core.Expected("streets", "one of the patterns");
        return new CoreModel(name, ReadShares(core, useNames), first, plan, streets);
    }

    private static DistrictRules ReadDistricts(JsonSection rules)
    {
        rules.Allowing("area", "min-distance", "candidate-factor", "riverbank", "close-to-highway", "edge-noise");
        return new DistrictRules(
            rules.Number("area", 10_000, 1e7),
            rules.Number("min-distance", 1, 5000),
            rules.Number("candidate-factor", 1, 20),
            rules.Number("riverbank", 10, 5000),
            rules.Number("close-to-highway", 10, 5000),
            rules.Number("edge-noise", 0, 1));
    }

    private static LimitRules ReadLimits(JsonSection rules)
    {
        rules.Allowing("irregularity", "setback", "forbidden");
        int forbidden = rules.Texts("forbidden")
            .Aggregate(0, (bits, type) => bits | 1 << Names.IndexOf(type, Names.All<TerrainType>(), rules.Where("forbidden")));
        return new LimitRules(rules.Number("irregularity", 0, 0.1), rules.Number("setback", 2, 200), forbidden);
    }

    private static RoadRules ReadRoads(JsonSection rules)
    {
        rules.Allowing("widths", "pavement", "gradients", "bridge-cost", "bridge-spacing");
        var widths = rules.Section("widths").Allowing(Names.All<RoadClass>());
        var gradients = rules.Section("gradients").Allowing(Names.All<RoadClass>());
        return new RoadRules(
            Array.ConvertAll(Names.All<RoadClass>(), rank => widths.Number(rank, 2, 100)),
            rules.Number("pavement", 0.5, 4),
            Array.ConvertAll(Names.All<RoadClass>(), rank => gradients.Number(rank, 0.005, 1)),
            rules.Number("bridge-cost", 1, 100),
            rules.Number("bridge-spacing", 100, 1e5));
    }

    private static PlaceNames ReadNames(JsonSection names)
    {
        names.Allowing("beginnings", "endings");
        string[] Halves(string key) => names.Texts(key) is { Length: > 0 } halves ? halves : throw names.Expected(key, "at least one text");
        return new PlaceNames(Halves("beginnings"), Halves("endings"));
    }
}
