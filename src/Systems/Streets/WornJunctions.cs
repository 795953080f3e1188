namespace Cityloom.Systems;

/// <summary>Where streets were trodden and not surveyed, a side street draws the one that it leaves toward itself, into a fork.</summary>
internal sealed class WornJunctions(StreetSite site)
{
    private const double FarthestMetres = 11;

    /// <summary>A junction moves by at most this share of its shortest arm; 0 to 0.5.</summary>
    private const double FarthestShare = 0.3;

    /// <summary>A collector wears by this share of what a local street does; 0 to 1. Higher ranks do not wear.</summary>
    private const double CollectorWear = 0.6;

    /// <summary>A junction that is square to within this cosine was surveyed after all.</summary>
    private const double Surveyed = 0.002;

    private const int VerticesPerJob = 2048;

    /// <summary>The pattern's kink is multiplied by a number from this range. A junction that draws less than zero stays.</summary>
    private static readonly Interval Wear = new(-1, 3.6);

    private readonly StreetPlan plan = site.Plan;
    private readonly SeededRandom stream = site.RandomStream("junctions");

    /// <summary>Where each vertex of a finished plan comes to lie.</summary>
    /// <param name="isFixed">For each vertex, whether it must stay.</param>
    public Vec2[] Points(bool[] isFixed)
    {
        Vec2[] points = [.. plan.Vertices.Select(plan.Point)];
        var moves = Workers.MapRuns(site.City.Threads, points.Length, VerticesPerJob, MovesOf);
        foreach (var (vertex, place) in moves.SelectMany(job => job))
        {
            if (!isFixed[vertex.Index] && StaysGentle(vertex, place, points))
                points[vertex.Index] = place;
        }
        return points;
    }

    private List<(Vertex Vertex, Vec2 Place)> MovesOf(int start, int end)
    {
        var moves = new List<(Vertex, Vec2)>();
        var random = stream.At(default);
        for (int index = start; index < end; index++)
        {
            if (WornPlace(new Vertex(index), random) is { } place)
                moves.Add((new Vertex(index), place));
        }
        return moves;
    }

    private Vec2? WornPlace(Vertex vertex, SeededRandom random)
    {
        var point = plan.Point(vertex);
        if (plan.StreetsAt(vertex) != 3 || site.Ground.ShoreAt(point) < 2 * site.Ground.Setback + FarthestMetres)
            return null;
        random.RestartAt(stream, point);
        double wear = Wear.Draw(random);
        double shortest = double.MaxValue;
        Vec2 pull = default;
        foreach (var arm in plan.ArmsOf(vertex))
        {
            if (!plan.IsStreet(arm))
                continue;
            pull += plan.Direction(arm);
            shortest = Math.Min(shortest, plan.Length(arm));
            wear *= plan.WayOf(arm) switch { Way.Local => 1, Way.Collector => CollectorWear, _ => 0 };
        }
        if (wear <= 0 || IsSquare(vertex, pull))
            return null;
        double share = Math.Min(wear * site.PatternAt(point).Kink, FarthestShare);
        return share > 0 ? point + pull.Unit * Math.Min(FarthestMetres, shortest * share) : null;
    }

    private bool IsSquare(Vertex vertex, Vec2 pull)
    {
        foreach (var arm in plan.ArmsOf(vertex))
        {
            if (plan.IsStreet(arm) && Math.Abs(plan.Direction(arm).Dot(pull)) < Surveyed)
                return true;
        }
        return false;
    }

    private bool StaysGentle(Vertex vertex, Vec2 place, Vec2[] points)
    {
        foreach (var arm in plan.ArmsOf(vertex))
        {
            if (plan.IsStreet(arm) && !site.Ground.IsGentle(place, points[plan.To(arm).Index], plan.WayOf(arm)))
                return false;
        }
        return true;
    }
}
