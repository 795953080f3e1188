namespace Cityloom.Systems;

/// <summary>Curves by which a radial highway merges into the ring, to each side of its junction.</summary>
internal static class SlipRoads
{
    /// <summary>They leave each highway about this many metres from the junction, from 100 to 300.</summary>
    private const double ReachMetres = 190;

    /// <summary>A ring of a smaller diameter has no room for them, in metres, from 1,000 to 3,000.</summary>
    private const double SmallestRing = 1400;

    /// <summary>The straight pieces of each curve, from 4 to 16.</summary>
    private const int Pieces = 8;

    /// <summary>A radial highway and the two halves of the ring.</summary>
    private const int JunctionArms = 3;

    /// <summary>An arm must run for so many reaches without a junction, from 2 to 3, to leave room for the next slip road.</summary>
    private const double ClearReaches = 2.2;

    /// <summary>The share of the way from the junction to the curve's chord at which its control point lies, from 0 to 1.</summary>
    private const double CornerCut = 0.3;

    /// <summary>The largest cosine of the angle between two arms that a slip road joins, either sign, from 0 to 1.</summary>
    private const double MostSkew = 0.55;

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
            if (highways.Degree(junction) != JunctionArms)
                continue;
            var edge = highways.Leaving(junction);
            for (int arm = 0; arm < JunctionArms; arm++)
            {
                var from = Along(highways, edge);
                edge = highways.Clockwise(edge);
                var to = Along(highways, edge);
                if (from is null || to is null)
                    continue;
                var curve = Curve(site.Ground, from.Value, highways.Point(junction).Metres, to.Value);
                if (curve is not null)
                    network.Add(curve, RoadClass.Highway);
            }
        }
        return network.Graph;
    }

    /// <summary>The vertex far enough along an arm, unless another junction comes too soon after it.</summary>
    private static Vec2? Along(PlanarGraph highways, HalfEdge edge)
    {
        var junction = highways.Point(highways.From(edge)).Metres;
        Vec2? found = null;
        for (; highways.Degree(highways.To(edge)) == 2; edge = highways.Next(edge))
        {
            var point = highways.Point(highways.To(edge)).Metres;
            double distance = point.DistanceTo(junction);
            if (found is null && distance >= ReachMetres)
                found = point;
            if (distance > ClearReaches * ReachMetres)
                return found;
        }
        return null;
    }

    private static Vec2[]? Curve(StreetGround ground, Vec2 from, Vec2 junction, Vec2 to)
    {
        var corner = junction.Toward(from.Toward(to, 0.5), CornerCut);
        Vec2[] curve = [.. Enumerable.Range(0, Pieces + 1).Select(i => Polyline.OnCurve(from, corner, to, (double)i / Pieces))];
        double skew = Math.Abs((from - junction).Unit.Dot((to - junction).Unit));
        return skew < MostSkew && ground.Allows(curve, Way.Arterial) ? curve : null;
    }
}
