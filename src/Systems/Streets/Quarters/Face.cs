using System.Runtime.InteropServices;

namespace Cityloom.Systems;

/// <summary>One face of a plan, measured so that a cut across it can be judged quickly. It is loaded again for each face.</summary>
internal sealed class Face(StreetPlan plan)
{
    /// <summary>What a metre of border counts toward the grain, beside a metre of street: 0 to 1.</summary>
    private const double BorderGrain = 0.1;

    /// <summary>The higher this power, the less a long side counts for the grain when it is askew to the mean.</summary>
    private const double GrainSharpness = 8;

    /// <summary>In a face of more sides than this, the plan's grid finds what a ray meets sooner than a test of them all.</summary>
    private const int MostSidesTested = 400;

    private readonly FaceOutline outline = new();
    private readonly List<HalfEdge> edges = [];
    private readonly List<Vec2> points = [];

    // Up to each corner: twice the area swept about the origin, and the length of street.
    private readonly List<double> swept = [];
    private readonly List<double> streets = [];

    /// <summary>Most faces are blocks already, and no ray is ever cast in them.</summary>
    private bool hasOutline;

    public ReadOnlySpan<HalfEdge> Edges => CollectionsMarshal.AsSpan(edges);

    public ReadOnlySpan<Vec2> Points => CollectionsMarshal.AsSpan(points);

    /// <summary>In square metres; negative for the walk round the outside of something.</summary>
    public double Area => swept[^1] / 2;

    /// <summary>The length of street around it, in metres.</summary>
    public double StreetLength => streets[^1];

    public Vec2 Centre { get; private set; }

    public void Load(HalfEdge first)
    {
        edges.Clear();
        points.Clear();
        swept.Clear();
        streets.Clear();
        swept.Add(0);
        streets.Add(0);
        HalfEdge edge = first;
        do
        {
            edges.Add(edge);
            points.Add(plan.Start(edge));
            swept.Add(swept[^1] + plan.Start(edge).Cross(plan.End(edge)));
            streets.Add(streets[^1] + (plan.IsStreet(edge) ? plan.Length(edge) : 0));
            edge = plan.Next(edge);
        }
        while (edge != first);
        Centre = Ring.Centroid(Points);
        hasOutline = false;
    }

    /// <summary>The first edge that a straight line from within the face meets.</summary>
    public EdgePoint? Cast(Vec2 from, Vec2 to)
    {
        if (edges.Count > MostSidesTested)
            return plan.Cast(from, to);
        if (!hasOutline)
            outline.Load(Points);
        hasOutline = true;
        var ray = new Ray(from, to);
        int side = outline.FirstSide(Points, ray, out double fraction);
        return side < 0 ? null : ray.On(plan, edges[side], fraction);
    }

    /// <summary>The area that the face left of an edge would have, without loading it, and whether it is right of the edge too.</summary>
    public double AreaBeside(HalfEdge first, out bool isOnBothSides)
    {
        isOnBothSides = false;
        double twice = 0;
        HalfEdge edge = first;
        do
        {
            twice += plan.Start(edge).Cross(plan.End(edge));
            isOnBothSides |= edge == first.Twin;
            edge = plan.Next(edge);
        }
        while (edge != first);
        return twice / 2;
    }

    public bool Has(HalfEdge edge) => PlaceOf(edge) >= 0;

    /// <summary>The place a fraction of the way along the streets around it.</summary>
    public EdgePoint OnStreet(double fraction)
    {
        double distance = fraction * StreetLength;
        int place = 0;
        while (place < edges.Count - 1 && streets[place + 1] <= distance)
            place++;
        return new EdgePoint(edges[place], points[place] + plan.Direction(edges[place]) * (distance - streets[place]));
    }

    /// <summary>How far it reaches along a direction, from the origin.</summary>
    public Interval Extent(Vec2 direction)
    {
        double low = double.MaxValue;
        double high = double.MinValue;
        foreach (var point in Points)
        {
            low = double.MinNative(low, point.Dot(direction));
            high = double.MaxNative(high, point.Dot(direction));
        }
        return new Interval(low, high);
    }

    /// <summary>The direction that most of its streets keep to, or are square to.</summary>
    public Vec2 Grain()
    {
        // Four times an angle is the same for all sides of a rectangle.
        static Vec2 DoubleAngle(Vec2 unit) => new(unit.X * unit.X - unit.Y * unit.Y, 2 * unit.X * unit.Y);
        Vec2 sum = default;
        foreach (HalfEdge edge in Edges)
            sum += DoubleAngle(DoubleAngle(plan.Direction(edge))) * (plan.Length(edge) * (plan.IsStreet(edge) ? 1 : BorderGrain));
        var mean = Vec2.FromAngle(sum.Angle / 4);

        // A grid that keeps to one side exactly leaves wedges along the others only.
        double Squareness(HalfEdge edge) => Math.Pow(2 * Math.Pow(plan.Direction(edge).Dot(mean), 2) - 1, GrainSharpness);
        double Fit(HalfEdge edge) => plan.IsStreet(edge) ? plan.Length(edge) * Squareness(edge) : 0;
        return plan.Direction(edges.MaxBy(Fit));
    }

    /// <summary>The length of street around the part that has less, of the two that a line between two of its edges leaves.</summary>
    public double LesserStreetLength(HalfEdge firstEdge, ReadOnlySpan<Vec2> line, HalfEdge lastEdge)
    {
        double Along(HalfEdge edge, Vec2 point) =>
            streets[Math.Max(0, PlaceOf(edge))] + (plan.IsStreet(edge) ? plan.Start(edge).DistanceTo(point) : 0);
        double between = Math.Abs(Along(firstEdge, line[0]) - Along(lastEdge, line[^1]));
        return Math.Min(between, StreetLength - between);
    }

    /// <summary>The area of the smaller of the two parts that a line between two of its edges leaves; 0 if it ends elsewhere.</summary>
    public double SmallerPart(HalfEdge firstEdge, ReadOnlySpan<Vec2> line, HalfEdge lastEdge)
    {
        int first = PlaceOf(firstEdge);
        int last = PlaceOf(lastEdge);
        if (last < 0)
            return 0;

        // One part's outline runs along the face from the line's start to its end, and back along the line.
        double twice = 0;
        for (int i = 1; i < line.Length; i++)
            twice += line[i].Cross(line[i - 1]);
        if (first == last && (line[^1] - line[0]).Dot(plan.Direction(firstEdge)) > 0)
            twice += line[0].Cross(line[^1]);
        else
            twice += line[0].Cross(plan.End(firstEdge)) + swept[last] - swept[first + 1] + (last > first ? 0 : swept[^1])
                + points[last].Cross(line[^1]);
        return Math.Min(twice / 2, Area - twice / 2);
    }

    /// <summary>Where an edge is among its own, or -1. The search is vectorised for integers, but not for handles.</summary>
    private int PlaceOf(HalfEdge edge) => MemoryMarshal.Cast<HalfEdge, int>(Edges).IndexOf(edge.Index);
}
