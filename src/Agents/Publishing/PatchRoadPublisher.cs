namespace Cityloom.Agents;

/// <summary>Turns the road patches into the city's roads: a line from each junction to the next, with its gentle bends rounded.</summary>
internal static class PatchRoadPublisher
{
    private const int SmoothingRounds = 4;

    /// <summary>The cosine of the sharpest bend that is rounded, 50 degrees. A sharper one is a street corner.</summary>
    private const double SharpestBend = 0.64;

    /// <summary>In metres.</summary>
    private const double Tolerance = 0.35;

    public static void Publish(Town town, CityEditor editor)
    {
        town.FindPatches();
        var streets = new Streets(town);
        var points = Rounded(town, streets);
        var unneeded = Unneeded(town, streets, points.Keys);
        (RoadClass Rank, int Year)? KindOf(int from, int to) => (town[from].InheritedLinks & streets.BitOf(from, to)) != 0 ? null
            : ((town[from].PrimaryLinks & streets.BitOf(from, to)) != 0 ? RoadClass.Arterial : RoadClass.Local,
                Math.Max(town[from].RoadYear, town[to].RoadYear));

        // Outward from the roots, so that each road meets one that is there already.
        var open = new Queue<int>(streets.Roots());
        var walked = new HashSet<(int, int)>();
        bool Walk(int from, int to) => !unneeded.Contains(to) && walked.Add((Math.Min(from, to), Math.Max(from, to)));
        while (open.TryDequeue(out int start))
        {
            foreach (int second in streets.LinksOf(start))
            {
                if (!Walk(start, second))
                    continue;
                var kind = KindOf(start, second);
                List<int> line = [start, second];
                while (Onward(streets, line[^2], line[^1]) is { } next && KindOf(line[^1], next) == kind && Walk(line[^1], next))
                    line.Add(next);

                open.Enqueue(line[^1]);
                if (kind is var (rank, year))
                    editor.AddRoad(Simplified(town.Land, [.. line.Select(patch => points[patch])], rank), rank, year);
            }
        }
    }

    /// <summary>On a steep hillside, a line that strays by even the tolerance may become too steep. That one keeps its points.</summary>
    private static Vec2[] Simplified(Land land, Vec2[] line, RoadClass rank)
    {
        var simple = Polyline.Simplify(line, Tolerance);
        double steepest = rank == RoadClass.Local ? Grades.SteepestStreet : Grades.SteepestPrimary;
        return land.Grades.IsGentleOverall(simple, steepest) ? simple : line;
    }

    /// <summary>The ends of local streets that no parcel fronts yet, which would look like roads to nowhere.</summary>
    private static HashSet<int> Unneeded(Town town, Streets streets, IEnumerable<int> roads)
    {
        var unneeded = new HashSet<int>();
        bool IsBare(int patch) => town[patch] is { Road: Paving.Tertiary, InheritedLinks: 0, IsHub: false }
            && town.Land.Steps.All(step => town[patch + step].Parcel == 0);
        int[] Remaining(int patch) => Array.FindAll([.. streets.LinksOf(patch)], other => !unneeded.Contains(other));
        foreach (int end in roads.Where(patch => streets.DegreeOf(patch) == 1))
        {
            for (int patch = end; IsBare(patch) && Remaining(patch) is [var back]; patch = back)
                unneeded.Add(patch);
        }
        return unneeded;
    }

    private static int? Onward(Streets streets, int from, int here) =>
        (int[])[.. streets.LinksOf(here)] is [var one, var other] ? (one == from ? other : one) : null;

    private static Dictionary<int, Vec2> Rounded(Town town, Streets streets)
    {
        var points = Enumerable.Range(0, town.Land.Grid.Count)
            .Where(patch => town[patch].Road != Paving.None).ToDictionary(patch => patch, streets.PointOf);
        var bends = new List<(int Patch, int One, int Other)>();
        foreach (var (patch, point) in points)
        {
            if (town[patch].InheritedLinks == 0 && (int[])[.. streets.LinksOf(patch)] is [var one, var other]
                && (point - points[one]).Unit.Dot((points[other] - point).Unit) > SharpestBend)
            {
                bends.Add((patch, one, other));
            }
        }

        for (int round = 0; round < SmoothingRounds; round++)
        {
            var moved = bends.ConvertAll(bend => (points[bend.One] + points[bend.Patch] * 2 + points[bend.Other]) / 4);
            foreach (var (bend, point) in bends.Zip(moved))
            {
                double steepest = town[bend.Patch].PrimaryLinks != 0 ? Grades.SteepestPrimary : Grades.SteepestStreet;
                if (town.Land.Grades.MayMove(points[bend.One], point, points[bend.Other], steepest))
                    points[bend.Patch] = point;
            }
        }
        return points;
    }
}
