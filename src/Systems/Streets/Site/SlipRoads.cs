namespace Cityloom.Systems;

/// <summary>Curves by which a radial highway merges into the ring, to each side of its junction.</summary>
internal static class SlipRoads
{
    /// <summary>They leave each highway about this many metres from the junction.</summary>
    private const double ReachMetres = 190;

    /// <summary>A ring of a smaller diameter has no room for them.</summary>
    private const double SmallestRing = 1400;

    private const int Pieces = 8;

    /// <summary>The highways, with slip roads wherever there is open ground for them.</summary>
    public static PlanarGraph AddTo(StreetSite site)
    {
        var world = site.City.World;
        var network = RoadNetwork.Of(site.City, moreSegments: 0, road => world.Get<Road>(road).Class == RoadClass.Highway);
        var highways = network.Graph;
        if (site.City.CoreDiameter < SmallestRing)
            return highways;
        foreach (var junction in highways.Vertices)
        {
            var edge = highways.Leaving(junction);
            for (int arm = 0; arm < 3 && highways.Degree(junction) == 3; arm++)
            {
                var (one, other) = (Along(highways, edge), Along(highways, edge = highways.Clockwise(edge)));
                if (one is { } from && other is { } to && Curve(site.Ground, from, highways.Point(junction).Metres, to) is { } curve)
                    network.Add(curve, RoadClass.Highway);
            }
        }
        return network.Graph;
    }

    /// <summary>The vertex far enough along an arm, unless another junction comes before twice that.</summary>
    private static Vec2? Along(PlanarGraph highways, HalfEdge edge)
    {
        var (junction, found) = (highways.Point(highways.From(edge)).Metres, (Vec2?)null);
        for (; highways.Degree(highways.To(edge)) == 2; edge = highways.Next(edge))
        {
            var point = highways.Point(highways.To(edge)).Metres;
            found ??= point.DistanceTo(junction) >= ReachMetres ? point : null;
            if (point.DistanceTo(junction) > 2.2 * ReachMetres)
                return found;
        }
        return null;
    }

    private static Vec2[]? Curve(StreetGround ground, Vec2 from, Vec2 junction, Vec2 to)
    {
        var corner = junction.Toward(from.Toward(to, 0.5), 0.3);
        Vec2[] curve = [.. Enumerable.Range(0, Pieces + 1).Select(i => Polyline.OnCurve(from, corner, to, (double)i / Pieces))];
        return Math.Abs((from - junction).Unit.Dot((to - junction).Unit)) < 0.55 && ground.Allows(curve, Way.Arterial) ? curve : null;
    }
}
