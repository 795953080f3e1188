namespace Cityloom.Systems;

/// <summary>The street plan of a planned city, which three stages add to. Nothing later moves or demotes an arterial.</summary>
internal sealed class PlannedStreets
{
    /// <summary>How far beyond its loose end a road still divides the land, in metres. From 100 to 500.</summary>
    private const double Overrun = 320;

    /// <summary>A collector is a quay if both ends are within this many setbacks of the water. From 1.5 to 3.</summary>
    private const double QuaySetbacks = 2;

    private readonly List<bool> isKept = [];

    /// <summary>The arterials that became collectors. They still divide districts.</summary>
    private readonly HashSet<HalfEdge> strays = [];

    private readonly HighwayEnds highwayEnds;

    public PlannedStreets(PlanningState state)
    {
        var city = state.City;
        var homes = state[PlannedUse.Residential];
        Site = new StreetSite(city, new PlannedMap(_ => new Neighbourhood(homes, city.Model.Fabrics, Belt.Inner, default)));
        Town = TownBorders.Lay(Site);
        Bridges = new Bridges(Site);
        Surveyor = new Surveyor(Site, Bridges);
        highwayEnds = new HighwayEnds(Site, state.Rings);
    }

    public StreetSite Site { get; }

    public ShapeIndex Town { get; }

    public Bridges Bridges { get; }

    public Surveyor Surveyor { get; }

    private StreetPlan Plan => Site.Plan;

    /// <summary>
    /// Settles the arterials. Those that do not connect with most of the others become collectors, to be linked or given up.
    /// </summary>
    public void KeepArterials()
    {
        highwayEnds.Link();
        Gradients.Enforce(Site);
        var parts = new DisjointSets(Plan.VertexCount);
        HalfEdge[] streets = [.. Plan.Edges.Where(edge => Plan.WayOf(edge) <= Way.Arterial)];
        Array.ForEach(streets, edge => parts.Join(Plan.From(edge).Index, Plan.To(edge).Index));
        int? main = streets.GroupBy(edge => parts.Find(Plan.From(edge).Index)).MaxBy(part => part.Sum(Plan.Length))?.Key;
        isKept.AddRange(Plan.Edges.Select(edge => Plan.WayOf(edge) == Way.Arterial && parts.Find(Plan.From(edge).Index) == main));
        strays.UnionWith(streets.Where(edge => Plan.WayOf(edge) == Way.Arterial && !isKept[edge.EdgeIndex]));
        foreach (HalfEdge edge in strays)
            Plan.SetWay(edge, Way.Collector);

        // What is no longer an arterial stops short of the highways.
        bool MeetsHighway(HalfEdge edge) => Plan.HasArm(Plan.From(edge), Way.Highway) || Plan.HasArm(Plan.To(edge), Way.Highway);
        foreach (HalfEdge edge in Plan.Edges.Where(edge => Plan.WayOf(edge) == Way.Collector && MeetsHighway(edge)))
            Plan.SetWay(edge, Way.Border);
        highwayEnds.Trim(Way.Arterial);
        Plan.EdgeAdded = (_, splitFrom) => isKept.Add(splitFrom.Exists && isKept[splitFrom.EdgeIndex]);
    }

    /// <summary>The edges of some ranks, with each loose end carried on to the next of at least those ranks.</summary>
    public List<(Vec2 From, Vec2 To)> Borders(Way highest, Way lowest)
    {
        bool Divides(HalfEdge edge) =>
            (Plan.WayOf(edge) <= lowest || (lowest == Way.Arterial && strays.Contains(edge.Forward))) && !IsQuay(edge);
        var lines = new List<(Vec2, Vec2)>();
        foreach (HalfEdge edge in Plan.Edges.Where(edge => Divides(edge) && Plan.WayOf(edge) >= highest))
        {
            lines.Add((Plan.Start(edge), Plan.End(edge)));
            foreach (HalfEdge half in (ReadOnlySpan<HalfEdge>)[edge, edge.Twin])
            {
                bool goesOn = false;
                bool meetsHigher = false;
                foreach (HalfEdge arm in Plan.ArmsOf(Plan.To(half)))
                {
                    bool divides = arm != half.Twin && Divides(arm);
                    goesOn |= divides && Plan.WayOf(arm) >= highest;
                    meetsHigher |= divides;
                }

                // A metre beyond what it meets, so that rounding leaves no gap.
                var end = Plan.End(half);
                var heading = Plan.Direction(half);
                var farthest = meetsHigher ? end : end + heading * Overrun;
                if (!goesOn)
                    lines.Add((end, (Plan.FirstOf(end, farthest, Divides)?.Point ?? farthest) + heading));
            }
        }

        return lines;
    }

    /// <summary>Fills the land between the distributors, and makes one network of all.</summary>
    public void Finish()
    {
        new QuarterRounds(Site, Town).Fill();
        Gradients.Enforce(Site);
        Restore();
        LooseEnds.Tidy(Site);
        Restore();
        new StreetLinks(Site, Bridges).Join();
        highwayEnds.Trim(Way.Collector);
    }

    public void Commit()
    {
        var network = new RoadNetwork(Site.City, Plan.EdgeCount);
        new StreetLines(Site).CopyTo(network);
        network.Commit();
    }

    /// <summary>A quay runs along the limits, and so divides nothing.</summary>
    private bool IsQuay(HalfEdge edge) =>
        Plan.WayOf(edge) == Way.Collector && Site.Ground.ShoreAt(Plan.Start(edge)) < QuaySetbacks * Site.Ground.Setback
        && Site.Ground.ShoreAt(Plan.End(edge)) < QuaySetbacks * Site.Ground.Setback;

    private void Restore()
    {
        foreach (HalfEdge edge in Plan.Edges.Where(edge => isKept[edge.EdgeIndex]))
            Plan.SetWay(edge, Way.Arterial);
    }
}
