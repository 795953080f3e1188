namespace Cityloom.Systems;

/// <summary>A way along the roads, as a <see cref="RoadRouter"/> finds it.</summary>
public sealed class RoadRoute
{
    internal RoadRoute(IReadOnlyList<Entity> roads, Vec2[] line, double cost)
    {
        Roads = roads;
        Line = line;
        Metres = Polyline.Length(line);
        Cost = cost;
    }

    /// <summary>The roads that it follows, in order. It may follow only a part of the first and of the last.</summary>
    public IReadOnlyList<Entity> Roads { get; }

    /// <summary>Its line from start to end, which is one point if those are the same.</summary>
    public Vec2[] Line { get; }

    /// <summary>Its length in metres.</summary>
    public double Metres { get; }

    /// <summary>The sum of its roads' costs. A part of a road costs its share of the length.</summary>
    public double Cost { get; }
}
