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
                var curve = Curve(site.Ground, from[^1], highways.Point(junction).Metres, to[^1]);
                if (curve is not null)
                    network.Add(EndingOn(to, [.. EndingOn(from, [.. curve.Reverse()]).Reverse()]), RoadClass.Highway);
            }
        }
        return network.Graph;
    }

    /// <summary>An arm as far as a slip road would leave it, unless another junction comes too soon after that.</summary>
    private static List<Vec2>? Along(PlanarGraph highways, HalfEdge edge)
    {
        var junction = highways.Point(highways.From(edge)).Metres;
        List<Vec2> arm = [junction];
        for (; highways.Degree(highways.To(edge)) == 2; edge = highways.Next(edge))
        {
            var point = highways.Point(highways.To(edge)).Metres;
            if (arm[^1].DistanceTo(junction) < ReachMetres)
                arm.Add(point);
            if (point.DistanceTo(junction) > ClearReaches * ReachMetres)
                return arm;
        }
        return null;
    }

    /// <summary>A curve that touches a bent arm before its end stops there, or the two would run on side by side.</summary>
    private static Vec2[] EndingOn(List<Vec2> arm, Vec2[] curve)
    {
        for (int i = curve.Length / 2; i < curve.Length; i++)
        {
            foreach (var (from, to) in arm.Zip(arm.Skip(1)))
            {
                if (!Polyline.Cross(curve[i - 1], curve[i], from, to))
                    continue;
                double share = (to - from).Cross(from - curve[i - 1]) / (to - from).Cross(curve[i] - curve[i - 1]);
                return [.. curve[..i], curve[i - 1].Toward(curve[i], share)];
            }
        }
        return curve;
    }

    private static Vec2[]? Curve(StreetGround ground, Vec2 from, Vec2 junction, Vec2 to)
    {
        var corner = junction.Toward(from.Toward(to, 0.5), CornerCut);
        Vec2[] curve = [.. Enumerable.Range(0, Pieces + 1).Select(i => Polyline.OnCurve(from, corner, to, (double)i / Pieces))];
        double skew = Math.Abs((from - junction).Unit.Dot((to - junction).Unit));
        return skew < MostSkew && ground.Allows(curve, Way.Arterial) ? curve : null;
    }
}
