namespace Cityloom.Systems;

/// <summary>Turns some crossings of arterials into roundabouts.</summary>
internal static class Roundabouts
{
    private const int Sides = 14;

    public static void Lay(StreetSite site)
    {
        var (plan, random) = (site.Plan, site.RandomStream("roundabouts"));
        foreach (Vertex vertex in plan.Vertices)
        {
            if (plan.StreetsAt(vertex) < 4 || !random.Chance(site.Rules.Roundabouts))
                continue;
            double radius = random.Between(24, 42), turn = random.NextAngle();
            var centre = plan.Point(vertex);
            Vec2 Corner(int i) => centre + Vec2.FromAngle(turn + Math.Tau * i / Sides) * radius;
            var ring = Ring.Closed([.. Enumerable.Range(0, Sides).Select(Corner)]);
            if (!Fits(site, vertex, ring, 1.8 * radius))
                continue;
            site.Draw(ring, Way.Arterial);
            foreach (HalfEdge arm in plan.ArmsOf(vertex))
            {
                for (HalfEdge edge = arm, onward; edge.Exists; edge = onward)
                {
                    onward = plan.Onward(edge);
                    plan.SetWay(edge, Way.Border);
                }
            }
        }
    }

    private static bool Fits(StreetSite site, Vertex vertex, Vec2[] ring, double room)
    {
        var (plan, centre) = (site.Plan, site.Plan.Point(vertex));
        foreach (HalfEdge arm in plan.ArmsOf(vertex))
        {
            HalfEdge last = arm;
            while (plan.End(last).DistanceTo(centre) < room && plan.Onward(last).Exists)
                last = plan.Onward(last);
            if (plan.WayOf(arm) != Way.Arterial || plan.End(last).DistanceTo(centre) < room)
                return false;
        }

        // At a palace's gate it would leave the palace no front to face its avenues with.
        return site.Ground.Allows(ring, Way.Arterial) && !(site.Grounds is { } grounds && ring.Any(grounds.Contains))
            && ring.All(point => plan.Cast(centre, centre + (point - centre).Unit * room) is null);
    }
}
