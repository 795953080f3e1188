namespace Cityloom.Systems;

/// <summary>What the parts of a face inherit from it.</summary>
/// <param name="Scale">Its blocks' size beside the usual.</param>
/// <param name="Grid">Its own grid, if it has one.</param>
internal sealed record Quarter(double Scale, StreetGrid? Grid)
{
    public static readonly Quarter Undecided = new(1, null);
}

/// <summary>A face that is still to be divided: the one on the left of an edge.</summary>
internal readonly record struct OpenFace(HalfEdge Edge, double Area, Bounds Bounds, Quarter Quarter)
{
    public static OpenFace Of(Face face, Quarter quarter) => new(face.Edges[0], face.Area, Bounds.Of(face.Points), quarter);
}

/// <summary>A collector that has come to a junction, and would run on across the next face.</summary>
internal readonly record struct RunOn(Vertex Junction, Vec2 Heading);

/// <summary>Some faces near one another, which one thread divides.</summary>
internal sealed class QuarterJob(List<OpenFace> faces)
{
    /// <summary>A vertex that is put into an edge may lie off it by a rounding error, so the bounds have so many metres to spare.</summary>
    private const double Slack = 1;

    public List<OpenFace> Faces => faces;

    /// <summary>The job may cut any face that lies wholly within these, and no other.</summary>
    public Bounds Bounds { get; } = faces.Select(face => face.Bounds).Aggregate((all, one) => all.Union(one)).Grown(Slack);

    /// <summary>In square metres.</summary>
    public double Area { get; } = faces.Sum(face => face.Area);
}

/// <summary>What a job has done, and what it leaves to later ones. The handles are those of its excerpt.</summary>
internal sealed record QuarterResult(PlanChanges Changes, List<OpenFace> Faces, List<RunOn> RunOns);
