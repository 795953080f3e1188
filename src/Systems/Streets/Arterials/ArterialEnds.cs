namespace Cityloom.Systems;

/// <summary>Finishes the loose end of a main street before it is drawn: on another street, at the town's edge or off the map.</summary>
/// <param name="site">The plan so far.</param>
/// <param name="limits">The city's ground.</param>
/// <param name="mapMargin">A street that ends within this many metres of the map's edge runs on to it.</param>
internal sealed class ArterialEnds(StreetSite site, ShapeIndex limits, double mapMargin)
{
    /// <summary>A loose end is cut back, or carried on, by up to this many metres to finish on another street; from 40 to 150.</summary>
    private const double EndReach = 95;

    /// <summary>An end within this many metres of a street is on it.</summary>
    private const double OnStreetMetres = 1;

    /// <summary>A street runs on to the map's edge in steps of this many metres, from 1 to 10.</summary>
    private const double StrideMetres = 3;

    private readonly StreetPlan plan = site.Plan;
    private readonly StreetGround ground = site.Ground;

    /// <summary>Ends a line on a street, if one is near; one that was stopped in the country goes back to the town's edge.</summary>
    public void Finish(List<Vec2> line, Way way)
    {
        if (ground.Bounds.Grown(-mapMargin).Contains(line[^1]))
        {
            while (line.Count > 1 && !limits.Contains(line[^2]))
                line.RemoveAt(line.Count - 1);
        }
        else if (line.Count > 1)
        {
            RunOffTheMap(line, way);
        }
        if (line.Count < 2 || line[0] == line[^1])
            return;
        bool isOnStreet = plan.Nearest(line[^1], OnStreetMetres) is { } on && plan.IsStreet(on.Edge);
        if (!isOnStreet)
            EndOnStreet(line, way);
    }

    /// <summary>Carries a line on to the street ahead, or cuts it back to the one behind, whichever is nearer.</summary>
    private void EndOnStreet(List<Vec2> line, Way way)
    {
        var ahead = Street(line[^1], line[^1] + (line[^1] - line[^2]).Unit * EndReach, way);
        double reach = ahead is { } point && ground.Allows(line[^1], point, way) ? line[^1].DistanceTo(point) : double.MaxValue;
        for (int i = line.Count - 1; i > 1 && line[i].DistanceTo(line[^1]) < EndReach; i--)
        {
            if (Street(line[i], line[i - 1], way) is not { } behind || behind.DistanceTo(line[^1]) > reach)
                continue;
            line.RemoveRange(i, line.Count - i);
            line.Add(behind);
            return;
        }
        if (reach < double.MaxValue)
            line.Add(ahead!.Value);
    }

    private void RunOffTheMap(List<Vec2> line, Way way)
    {
        var end = line[^1];
        var stride = (line[^1] - line[^2]).Unit * StrideMetres;
        while (end.DistanceTo(line[^1]) < mapMargin && ground.Allows(line[^1], end + stride, way))
            end += stride;
        if (end != line[^1])
            line.Add(end);
    }

    /// <summary>Where a straight line first meets a street, passing over borders, and over a frontage road to its highway.</summary>
    private Vec2? Street(Vec2 from, Vec2 to, Way way)
    {
        Vec2? frontage = null;
        while (from.DistanceTo(to) > PlanLines.ShortestRayMetres && plan.Cast(from, to) is { } met)
        {
            if (plan.WayOf(met.Edge) < Way.Local)
            {
                bool isBarred = site.IsPlanned && way > Way.Arterial && plan.WayOf(met.Edge) == Way.Highway;
                return isBarred ? frontage : met.Point;
            }
            if (frontage is null && plan.IsStreet(met.Edge))
                frontage = met.Point;
            from = met.Point;
        }
        return frontage;
    }
}
