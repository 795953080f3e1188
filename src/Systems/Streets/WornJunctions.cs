namespace Cityloom.Systems;

/// <summary>Where streets were trodden and not surveyed, a side street draws the one that it leaves toward itself, into a fork.</summary>
internal static class WornJunctions
{
    private const double FarthestMetres = 11;
    private const double Surveyed = 0.002;

    /// <summary>Where each vertex of a finished plan comes to lie.</summary>
    public static Vec2[] Points(StreetSite site)
    {
        var (plan, random) = (site.Plan, site.RandomStream("junctions"));
        Vec2[] points = [.. plan.Vertices.Select(plan.Point)];
        var arms = new List<HalfEdge>();
        foreach (Vertex vertex in plan.Vertices)
        {
            if (plan.StreetsAt(vertex) != 3 || site.Ground.ShoreAt(points[vertex.Index]) < 2 * site.Ground.Setback + FarthestMetres)
                continue;
            double angle = site.PatternAt(points[vertex.Index]).Kink * random.Between(-1, 3.6), shortest = double.MaxValue;
            Vec2 pull = default;
            arms.Clear();
            foreach (HalfEdge arm in plan.ArmsOf(vertex))
            {
                if (!plan.IsStreet(arm))
                    continue;
                arms.Add(arm);
                pull += plan.Direction(arm);
                shortest = Math.Min(shortest, plan.Length(arm));
                angle *= plan.WayOf(arm) switch { Way.Local => 1, Way.Collector => 0.6, _ => 0 };
            }

            // A junction that is exactly square was surveyed after all.
            if (arms.Exists(arm => Math.Abs(plan.Direction(arm).Dot(pull)) < Surveyed))
                continue;
            var moved = points[vertex.Index] + pull.Unit * Math.Min(FarthestMetres, shortest * Math.Min(angle, 0.3));
            if (angle > 0 && arms.TrueForAll(arm => site.Ground.IsGentle(moved, points[plan.To(arm).Index], plan.WayOf(arm))))
                points[vertex.Index] = moved;
        }
        return points;
    }
}
