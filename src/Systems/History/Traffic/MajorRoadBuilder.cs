namespace Cityloom.Systems;

/// <summary>Finds the route for a major road, and builds those parts of it that are not there yet (Beneš, section 4.2.7).</summary>
internal sealed class MajorRoadBuilder
{
    /// <summary>What a metre of bridge costs, in metres of road, so that a road goes far for the narrows. From 5 to 30.</summary>
    private const double BridgeCost = 14;

    /// <summary>The wavelength of the soil, a random cost that makes roads wind, in metres. From 300 to 2,000.</summary>
    private const double SoilMetres = 700;

    /// <summary>A shorter bypass is an arterial, in metres. From 500 to 3,000.</summary>
    private const double ShortestHighway = 1200;

    /// <summary>The distance between the points of a new road, at which streets may start, in metres. From 30 to 100.</summary>
    private const double PointSpacing = 48;

    /// <summary>
    /// The width of the bell by which a point's chance to start a street falls from 1 at a nucleus, in metres. From 100 to 600.
    /// </summary>
    private const double SeedSpread = 250;

    /// <summary>That chance far from any nucleus. From 0 to 1.</summary>
    private const double LeastSeedChance = 0.55;

    /// <summary>A nucleus starts when the growth from the centre has come this share of the way to it. From 0.5 to 1.</summary>
    private const double NucleusHandicap = 0.8;

    /// <summary>The usual cost of the soil, as a share of the history's winding. From 0 to 1.</summary>
    private const double MeanSoil = 0.5;

    /// <summary>How far the soil's noise moves that share either way. From 0 to 2.</summary>
    private const double SoilSpread = 1.2;

    /// <summary>The octaves of that noise. From 1 to 4.</summary>
    private const int SoilOctaves = 2;

    private readonly GrowingTown town;
    private readonly StreetMap map;
    private readonly StreetPlan plan;
    private readonly Func<Vec2, double> soil;
    private readonly Demolition demolition;

    public MajorRoadBuilder(GrowingTown town)
    {
        this.town = town;
        map = town.Map;
        plan = town.Map.Plan;
        demolition = new Demolition(town);
        var model = town.City.Model;
        var field = town.Field("soil", SoilMetres, SoilOctaves);
        soil = place => town.History.Winding * Math.Max(0, MeanSoil + SoilSpread * field(place));
        var costs = PathCosts.For(model, RoadClass.Highway) with { Bridge = BridgeCost };
        Finder = new PathFinder(town.City.Terrain!, costs.Within(town.Ground, model.Roads.GradientOf(RoadClass.Local)));
    }

    public PathFinder Finder { get; }

    /// <param name="from">A vertex.</param>
    /// <param name="to">Another.</param>
    /// <param name="kind">The kind of road; null to keep to the major roads that there are.</param>
    /// <param name="need">The spare capacity that a street must have, unless it can be widened.</param>
    /// <param name="longest">A route of more metres is of no use.</param>
    public List<Waypoint>? Find(Vertex from, Vertex to, MajorRoadKind? kind, double need, double longest = double.MaxValue) =>
        Finder.Find(new RouteNetwork(town, kind, need, soil), from, to, longest);

    /// <summary>Makes a major road of a route, and gives each of its streets a link's bit.</summary>
    public void Lay(List<Waypoint> route, MajorRoadKind kind, uint link)
    {
        // What is kept becomes major first, so that no new part demolishes it.
        var parts = new List<(List<Waypoint> Path, MajorRoadKind Kind)>();
        var uncut = kind == MajorRoadKind.Rebuilding ? MajorRoadKind.City : kind;
        for (int start = 0, end; start < route.Count - 1; start = end)
        {
            end = kind == MajorRoadKind.Rebuilding ? demolition.EndOfCut(route, start) : start;
            bool isCut = end > start;
            if (!isCut)
                end++;
            if (!isCut && EdgeBetween(route[start], route[end]) is { } edge)
            {
                Use(edge, uncut, link);
                continue;
            }

            while (!route[end].Vertex.Exists)
                end++;
            parts.Add((route[start..(end + 1)], isCut ? kind : uncut));
        }

        foreach (var part in parts)
            Build(part.Path, part.Kind, link);
    }

    public void AddNucleus(Vertex vertex)
    {
        var point = plan.Point(vertex);
        double handicap = NucleusHandicap * point.DistanceTo(plan.Point(town.Centre));
        town.Frontier.AddNucleus(point, Math.Max(handicap, town.Record.Front));
    }

    private HalfEdge? EdgeBetween(Waypoint one, Waypoint other) =>
        one.Vertex.Exists && other.Vertex.Exists ? plan.EdgeBetween(one.Vertex, other.Vertex) : null;

    private void Use(HalfEdge edge, MajorRoadKind kind, uint link)
    {
        map.Promote(edge, kind);
        map.StreetOn(edge).Links |= link;
    }

    private void Build(List<Waypoint> part, MajorRoadKind kind, uint link)
    {
        bool Allows(Vec2 from, Vec2 to) => town.Ground.Allows(from, to, Way.Local);
        var smoothed = kind == MajorRoadKind.Rebuilding
            ? CornerCutter.Smooth(demolition.Straightened(part), thinnings: 0, Allows)
            : CornerCutter.Smooth(part, thinnings: kind == MajorRoadKind.Bypass ? 2 : 1, Allows);
        var line = new Hairpins(town.Ground, Way.Local).Round([.. smoothed]);
        Vec2[] points = [line[0], .. line.Zip(line.Skip(1)).SelectMany(Pieces)];
        if (kind is MajorRoadKind.Bypass or MajorRoadKind.Rebuilding)
            demolition.Clear(points);

        bool mayBeHighway = kind == MajorRoadKind.Bypass && Polyline.Length(points) > ShortestHighway && !Hairpins.AreIn(points);
        var rank = mayBeHighway ? town.Era.BypassClass : RoadClass.Arterial;
        var street = town.NewStreet(rank) with { Major = kind, Links = link };
        var edges = map.Draw(part[0].Vertex, points, part[^1].Vertex, street);
        edges.ForEach(edge => Use(edge, kind, link));

        Vertex[] vertices = [part[0].Vertex, .. edges.Select(plan.To)];
        Vertex[] nuclei = Array.FindAll(vertices, vertex => !town.Cover.Covers(plan.Point(vertex)) && IsNucleus(vertex));
        Array.ForEach(nuclei, AddNucleus);
        foreach (HalfEdge edge in edges)
            Seed(edge, nuclei);
    }

    private IEnumerable<Vec2> Pieces((Vec2 From, Vec2 To) segment) => town.Ground.ShoreAt(segment.From.Toward(segment.To, 0.5)) < 0
        ? [segment.To]
        : Polyline.Resample([segment.From, segment.To], PointSpacing).Skip(1);

    private bool IsNucleus(Vertex vertex)
    {
        bool endsBridge = false;
        foreach (HalfEdge arm in plan.ArmsOf(vertex))
            endsBridge |= map.IsBridge(arm);
        return vertex != town.Centre && (endsBridge || map.MajorArms(vertex) > 2);
    }

    private void Seed(HalfEdge edge, Vertex[] nuclei)
    {
        ref var crossing = ref map.CrossingAt(plan.To(edge));
        var point = crossing.Point;
        double nearest = nuclei.Append(town.Centre).Min(nucleus => plan.Point(nucleus).DistanceTo(point)) / SeedSpread;
        if (crossing.IsReal || plan.HasArm(plan.To(edge), Way.Highway))
            return;
        crossing.Heading = plan.Direction(edge);
        if (town.Random.Chance(Math.Max(LeastSeedChance, Math.Exp(-nearest * nearest / 2))))
            town.Frontier.Activate(plan.To(edge));
    }
}
