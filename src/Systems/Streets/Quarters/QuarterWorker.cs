namespace Cityloom.Systems;

/// <summary>Does one <see cref="QuarterJob"/> after another, each on an excerpt of the plan. It only reads the whole.</summary>
internal sealed class QuarterWorker
{
    /// <summary>A cut looks up to so many metres from its face: across a verge, and along the highway for junctions.</summary>
    public const double HighwayReach = CutBuilder.VergeReach + CutBuilder.HighwayJunctionSpacing;

    private readonly StreetPlan whole;
    private readonly Bounds[] highways;
    private readonly PlanExcerpt excerpt;
    private readonly Subdivider subdivider;
    private readonly List<HalfEdge> besideHighways = [];
    private readonly List<HalfEdge> wanted = [];

    public QuarterWorker(StreetSite site, ShapeIndex town, Bounds[] highways)
    {
        this.highways = highways;
        whole = site.Plan;
        excerpt = new PlanExcerpt(whole, site.Ground.Bounds);
        subdivider = new Subdivider(site, excerpt.Plan, town);
    }

    /// <summary>Carries on the collectors that have come to a job's faces, and then cuts those of more than some square metres.</summary>
    public QuarterResult Do(QuarterJob job, List<RunOn> runOns, double leastArea)
    {
        LoadAround(job.Bounds);
        subdivider.Begin(job.Bounds);
        foreach (var face in job.Faces)
            subdivider.Add(face with { Edge = excerpt.CopyOf(face.Edge) });
        foreach (var runOn in runOns)
        {
            if (job.Bounds.Contains(whole.Point(runOn.Junction)))
                subdivider.CarryOn(runOn with { Junction = excerpt.CopyOf(runOn.Junction) });
        }
        subdivider.DivideAll(leastArea);
        return new QuarterResult(excerpt.Changes(), subdivider.TakeFaces(), [.. subdivider.Stopped]);
    }

    private void LoadAround(Bounds bounds)
    {
        whole.FindEdges(bounds.Grown(CutJudge.FarthestJunction), wanted);
        var verges = bounds.Grown(CutBuilder.VergeReach);
        var beside = Bounds.Of([]);
        foreach (var highway in highways)
        {
            if (highway.Overlaps(verges))
                beside = beside.Union(highway.Intersect(verges));
        }
        if (beside.Width >= 0)
        {
            whole.FindEdges(beside.Grown(CutBuilder.HighwayJunctionSpacing), besideHighways);
            wanted.AddRange(besideHighways);
        }
        excerpt.Load(wanted);
    }
}
