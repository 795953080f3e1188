namespace Cityloom.Systems;

/// <summary>Bridges the long stretches of river that no arterial crosses, the more closely the nearer the centre.</summary>
internal static class SideBridges
{
    /// <summary>The distance along a bank between the places that are tried, in metres, from 40 to 200.</summary>
    private const double ProbeMetres = 90;

    /// <summary>A bridge is sought through the point this many metres out from such a place, from 2 to 10.</summary>
    private const double OffshoreMetres = 5;

    /// <summary>In the core a bridge stands this many times the model's spacing from the others, from 1 to 2.</summary>
    private const double SpacingsInCore = 1.1;

    /// <summary>That grows by this many spacings for each radius of the city beyond the core, from 0 to 5.</summary>
    private const double SpacingsPerRadius = 2.6;

    /// <summary>The street over a bridge is surveyed this many metres from each bank, from 60 to 250. The quarters carry it on.</summary>
    private const double ApproachMetres = 130;

    /// <summary>It runs up to this many metres farther to meet a street, from 0 to 80.</summary>
    private const double ExtraReachMetres = 40;

    /// <summary>The street that it meets is at least this many metres from the bridgehead, from 15 to 60.</summary>
    private const double ShortestApproachMetres = 30;

    /// <summary>The cosine of the sharpest angle at which it meets that street, 46 degrees; from 0.5 to 0.85.</summary>
    private const double SharpestMeeting = 0.7;

    /// <summary>The search for that street starts this many metres inland, beyond the quay; from 8 to 20.</summary>
    private const double AshoreMetres = 12;

    /// <summary>A bridge does not land on a quay within this many metres of a junction, from 20 to 80.</summary>
    private const double JunctionClearance = 40;

    public static void Lay(StreetSite site, Bridges bridges, ShapeIndex town)
    {
        var plan = site.Plan;
        var ground = site.Ground;
        var banks = site.City.WaterRings(WaterKind.River).SelectMany(ring => Polyline.Resample(Ring.Closed(ring), ProbeMetres));
        foreach (var bank in banks.Where(bank => bank.Length < site.EdgeToward(bank)).OrderBy(bank => bank.Length))
        {
            double outward = Math.Max(0, bank.Length - site.City.CoreDiameter / 2) / site.EdgeToward(bank);
            var water = bank + ground.Offshore(bank) * OffshoreMetres;
            if (bridges.Find(water, heading: default, SpacingsInCore + SpacingsPerRadius * outward) is not (Vec2 near, Vec2 far))
                continue;
            var across = (far - near).Unit;
            if (Approach(site, town, near, -across) is not { } start || Approach(site, town, far, across) is not { } end)
                continue;
            var nearHead = plan.Point(plan.Anchor(near, Bridges.QuayReach));
            var farHead = plan.Point(plan.Anchor(far, Bridges.QuayReach));
            site.Draw([nearHead, farHead], Way.Collector);
            site.Draw([nearHead, start == near ? nearHead : start], Way.Collector);
            site.Draw([farHead, end == far ? farHead : end], Way.Collector);
            bridges.Add(near, far);
        }
    }

    /// <summary>Where the street from a bridgehead ends: on the quay, on the first street inland, or after its full length.</summary>
    private static Vec2? Approach(StreetSite site, ShapeIndex town, Vec2 bridgehead, Vec2 inland)
    {
        var ashore = bridgehead + inland * AshoreMetres;
        var end = bridgehead + inland * ApproachMetres;
        if (site.Plan.Nearest(bridgehead, Bridges.QuayReach) is { } quay && site.Plan.IsStreet(quay.Edge))
            return site.Plan.JunctionNear(quay, JunctionClearance).Exists ? null : bridgehead;
        if (site.Plan.Cast(ashore, end + inland * ExtraReachMetres) is { } met)
        {
            bool isTooNear = met.Point.DistanceTo(bridgehead) < ShortestApproachMetres;
            bool isTooSharp = Math.Abs(site.Plan.Direction(met.Edge).Dot(inland)) > SharpestMeeting;
            if (!site.Plan.IsStreet(met.Edge) || isTooNear || isTooSharp)
                return null;
            end = met.Point;
        }
        bool isAllowed = town.Contains(ashore)
            && site.Ground.Allows(bridgehead, end, Way.Collector)
            && !site.IsBarred(bridgehead, end, Way.Collector);
        return isAllowed ? end : null;
    }
}
