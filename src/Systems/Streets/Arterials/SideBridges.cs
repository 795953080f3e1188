namespace Cityloom.Systems;

/// <summary>Bridges the long stretches of river that no arterial crosses, the more closely the nearer the centre.</summary>
internal static class SideBridges
{
    private const double ProbeMetres = 90;

    /// <summary>The street over such a bridge is surveyed this far from each bank; the quarters carry it on.</summary>
    private const double ApproachMetres = 130;

    /// <summary>In the core they stand the model's spacing apart, and at the edge so many times that.</summary>
    private const double SpacingsAtEdge = 2.6;

    public static void Lay(StreetSite site, Bridges bridges, ShapeIndex town)
    {
        var (plan, ground) = (site.Plan, site.Ground);
        var banks = site.City.WaterRings(WaterKind.River).SelectMany(ring => Polyline.Resample(Ring.Closed(ring), ProbeMetres));
        foreach (var bank in banks.Where(bank => bank.Length < site.EdgeToward(bank)).OrderBy(bank => bank.Length))
        {
            double outward = Math.Max(0, bank.Length - site.City.CoreDiameter / 2) / site.EdgeToward(bank);
            if (bridges.Find(bank + ground.Offshore(bank) * 5, default, 1.1 + SpacingsAtEdge * outward) is not var (near, far))
                continue;
            var across = (far - near).Unit;
            if (Approach(site, town, near, -across) is not { } start || Approach(site, town, far, across) is not { } end)
                continue;
            Vec2 nearHead = plan.Point(plan.Anchor(near, 8)), farHead = plan.Point(plan.Anchor(far, 8));
            site.Draw([nearHead, farHead], Way.Collector);
            site.Draw([nearHead, start == near ? nearHead : start], Way.Collector);
            site.Draw([farHead, end == far ? farHead : end], Way.Collector);
            bridges.Add(near, far);
        }
    }

    /// <summary>Where the street from a bridgehead ends: on the quay, on the first street inland, or after its full length.</summary>
    private static Vec2? Approach(StreetSite site, ShapeIndex town, Vec2 bridgehead, Vec2 inland)
    {
        Vec2 ashore = bridgehead + inland * 12, end = bridgehead + inland * ApproachMetres;
        if (site.Plan.Nearest(bridgehead, 8) is { } quay && site.Plan.IsStreet(quay.Edge))
            return site.Plan.JunctionNear(quay, 40).Exists ? null : bridgehead;
        if (site.Plan.Cast(ashore, end + inland * 40) is var (edge, point))
        {
            if (!site.Plan.IsStreet(edge) || point.DistanceTo(bridgehead) < 30 || Math.Abs(site.Plan.Direction(edge).Dot(inland)) > 0.7)
                return null;
            end = point;
        }
        return town.Contains(ashore) && site.Ground.Allows(bridgehead, end, Way.Collector)
            && !site.IsBarred(bridgehead, end, Way.Collector) ? end : null;
    }
}
