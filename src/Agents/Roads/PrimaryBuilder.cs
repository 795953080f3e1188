namespace Cityloom.Agents;

/// <summary>Lays primary roads: raises the streets that a way follows, and builds the stretches between them, smoothed.</summary>
internal sealed class PrimaryBuilder(Town town, StreetBuilder builder)
{
    /// <summary>The rounds of smoothing that are tried first. From 4 to 50.</summary>
    private const int SmoothingRounds = 24;

    /// <summary>Each later try has the rounds divided by this. At least 2.</summary>
    private const int RoundsDivisor = 4;

    /// <summary>Bends smaller than this many patches are taken out before smoothing. From 1 to 3.</summary>
    private const double Tolerance = 1.5;

    /// <summary>The most that smoothing may lengthen a bridge, as a factor. From 1 to 1.5.</summary>
    private const double MostBridgeStretch = 1.2;

    private readonly Streets streets = new(town);
    private readonly CrossingFinder crossings = new(town);
    private readonly Land land = town.Land;

    /// <summary>Lays a way, unless some of it is too steep or too jagged.</summary>
    /// <returns>False if it did not, or had to stop short of a stretch that would meet a road in a river.</returns>
    public bool Lay(List<Node> way)
    {
        var stretches = Stretches(way);
        return !stretches.Contains(null) && Build(stretches);
    }

    /// <summary>Lays a way up to the last road before any stretch that cannot be built.</summary>
    public void LayWhatFits(List<Node> way) => Build(Stretches(way));

    /// <summary>Lays a road from a patch to where it first meets another, on the route that the editor finds toward a place.</summary>
    public bool LayRoute(int from, Vec2 toward, CityEditor editor, Func<Vec2, double>? toll = null)
    {
        double Toll(Vec2 place)
        {
            if (town.Steering.Reserved[land.PatchAt(place)])
                return double.PositiveInfinity;
            return toll is null ? 0 : toll(place);
        }

        if (editor.FindRoute(land.CentreOf(from), toward, RoadClass.Collector, Toll) is not { } line)
            return false;

        var nodes = Tracing.Trace(land, line);
        int last = nodes.FindIndex(node => town[node.Patch].Road is Paving.Tertiary or Paving.Primary);
        if (last <= 0 || !nodes[..last].TrueForAll(IsOpen))
            return false;
        List<Node> way = [new Node(nodes[last].Patch, streets.PointOf(nodes[last].Patch)), .. Enumerable.Reverse(nodes[..last])];
        var laid = builder.LineOf(way);

        // A route with hairpins is as smooth already as its gradient allows.
        return Lay(way)
            || (land.Grades.IsGentleOverall([.. laid], Grades.SteepestPrimary) && !Corners.AreJagged(land, laid) && Build([way]));
    }

    /// <summary>The parts of a way from each road patch to the next, with null for one that cannot be built.</summary>
    private List<List<Node>?> Stretches(List<Node> way)
    {
        var stretches = new List<List<Node>?>();
        List<Vec2> behind = [];
        for (int first = 0, last = 1; last < way.Count; last++)
        {
            if (last < way.Count - 1 && town[way[last].Patch].Road == Paving.None)
                continue;
            var stretch = way[first..(last + 1)];
            var fitting = Smoothings(stretch).Append(stretch).FirstOrDefault(nodes => Fits(nodes, behind));
            stretches.Add(fitting);
            behind = [.. behind.Concat(builder.LineOf(fitting ?? stretch)[..^1]).TakeLast(Corners.ShortestLeg)];
            first = last;
        }
        return stretches;
    }

    private bool Build(List<List<Node>?> stretches)
    {
        foreach (var nodes in stretches)
        {
            if (nodes is null || !crossings.IsClear(nodes))
                return false;
            builder.Lay(nodes, Paving.Primary);
            for (int i = 1; i < nodes.Count; i++)
            {
                bool wasWet = land[nodes[i - 1].Patch] == Ground.River;
                bool isWet = land[nodes[i].Patch] == Ground.River;
                if (wasWet != isWet)
                    town.AddHub(nodes[i].Patch);
            }
        }
        return true;
    }

    /// <summary>Ever less smooth forms of a stretch, which neither leave the ground that it may take nor lengthen a bridge.</summary>
    private IEnumerable<List<Node>> Smoothings(List<Node> way)
    {
        int Wet(List<Node> nodes) => nodes.Count(node => land[node.Patch] == Ground.River);
        var line = Polyline.Simplify([.. way.Select(node => node.Point)], Tolerance * Land.PatchMetres);
        for (int rounds = SmoothingRounds; rounds > 0 && way.Count > 2; rounds /= RoundsDivisor)
        {
            var nodes = Tracing.Trace(land, Tracing.Smoothed(land, line, rounds));
            if (nodes[0].Patch == way[0].Patch && nodes[^1].Patch == way[^1].Patch && nodes.Count > 1 && nodes[1..^1].TrueForAll(IsOpen)
                && Wet(nodes) <= Wet(way) * MostBridgeStretch)
            {
                yield return nodes;
            }
        }
    }

    private bool IsOpen(Node node) => land[node.Patch] != Ground.Blocked && !town.Steering.Reserved[node.Patch];

    private bool Fits(List<Node> stretch, List<Vec2> behind)
    {
        var line = builder.LineOf(stretch);
        return land.Grades.IsGentle(line, Grades.SteepestPrimary) && !Corners.AreJagged(land, [.. behind, .. line]);
    }
}
