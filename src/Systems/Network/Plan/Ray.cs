using System.Runtime.CompilerServices;

namespace Cityloom.Systems;

/// <summary>A straight line from one point to another, which is cast to see what it meets.</summary>
internal readonly struct Ray(Vec2 from, Vec2 to)
{
    /// <summary>Keeps a ray that is aimed at a vertex from slipping between its two edges. It is a product of two areas.</summary>
    public const double Slack = 1e-6;

    /// <summary>A segment is parallel to a ray if the parallelogram of the two has fewer square metres than this.</summary>
    private const double Parallel = 1e-3;

    /// <summary>A ray does not meet what lies this close to its start, in metres, which is what it starts on.</summary>
    private const double Touching = 0.02;

    public readonly Vec2 From = from;
    public readonly Vec2 Along = to - from;

    private readonly double leastFraction = Touching / (to - from).Length;

    /// <summary>The fraction of the ray at which it meets a segment: over 1 beyond its end, and infinite if it never does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Meets(Vec2 start, Vec2 end)
    {
        start -= From;
        end -= From;
        double startSide = Along.Cross(start);
        double endSide = Along.Cross(end);
        if (startSide * endSide > Slack || Math.Abs(endSide - startSide) < Parallel)
            return double.PositiveInfinity;
        double fraction = start.Cross(end) / (endSide - startSide);
        return fraction > leastFraction ? fraction : double.PositiveInfinity;
    }

    /// <summary>The place a fraction of the way along it, on that half of an edge which has the ray's start on its left.</summary>
    public EdgePoint On(StreetPlan plan, HalfEdge edge, double fraction) =>
        new(Along.Cross(plan.Direction(edge)) > 0 ? edge : edge.Twin, From + Along * fraction);
}
