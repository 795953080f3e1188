namespace Cityloom.Systems;

/// <summary>Turns some crossings of arterials into roundabouts.</summary>
internal static class Roundabouts
{
    /// <summary>The number of straight pieces in a roundabout, from 8 to 24.</summary>
    private const int Sides = 14;

    /// <summary>The fewest streets that meet at a roundabout, 3 or 4.</summary>
    private const int LeastArms = 4;

    /// <summary>No other junction or street may lie within this many radii of its centre, from 1.3 to 3.</summary>
    private const double RoomRadii = 1.8;

    /// <summary>The radius of a roundabout, in metres, within 15 to 60.</summary>
    private static readonly Interval Radius = new(24, 42);

    public static void Lay(StreetSite site)
    {
        var plan = site.Plan;
        var random = site.RandomStream("roundabouts");
        foreach (Vertex vertex in plan.Vertices)
        {
            if (plan.StreetsAt(vertex) < LeastArms || !random.Chance(site.Rules.Roundabouts))
                continue;
            double radius = Radius.Draw(random);
            double turn = random.NextAngle();
            var centre = plan.Point(vertex);
            Vec2 Corner(int i) => centre + Vec2.FromAngle(turn + Math.Tau * i / Sides) * radius;
            var ring = Ring.Closed([.. Enumerable.Range(0, Sides).Select(Corner)]);
            if (!Fits(site, vertex, ring, RoomRadii * radius))
                continue;
            site.Draw(ring, Way.Arterial);
            foreach (HalfEdge arm in plan.ArmsOf(vertex))
                CloseFrom(plan, arm);
        }
    }

    /// <summary>Takes the street off an arm, as far as the next junction, which is on the roundabout.</summary>
    private static void CloseFrom(StreetPlan plan, HalfEdge edge)
    {
        while (edge.Exists)
        {
            HalfEdge onward = plan.Onward(edge);
            plan.SetWay(edge, Way.Border);
            edge = onward;
        }
    }

    private static bool Fits(StreetSite site, Vertex vertex, Vec2[] ring, double room)
    {
        var plan = site.Plan;
        var centre = site.Plan.Point(vertex);
        foreach (HalfEdge arm in plan.ArmsOf(vertex))
        {
            HalfEdge last = arm;
            while (plan.End(last).DistanceTo(centre) < room && plan.Onward(last).Exists)
                last = plan.Onward(last);
            if (plan.WayOf(arm) != Way.Arterial || plan.End(last).DistanceTo(centre) < room)
                return false;
        }

        // A roundabout at a palace's gate would take away the front that faces the avenues.
        if (site.Grounds is { } grounds && ring.Any(grounds.Contains))
            return false;
        return site.Ground.Allows(ring, Way.Arterial)
            && ring.All(point => plan.Cast(centre, centre + (point - centre).Unit * room) is null);
    }
}
