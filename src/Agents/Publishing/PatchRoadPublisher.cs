namespace Cityloom.Agents;

/// <summary>Turns the road patches into the city's roads: a line from each junction to the next, with its gentle bends rounded.</summary>
internal static class PatchRoadPublisher
{
    /// <summary>How often each bend is moved toward its neighbours, from 0 to 10.</summary>
    private const int SmoothingRounds = 4;

    /// <summary>The cosine of the sharpest bend that is rounded, from 0 to 1. One of over 50 degrees is a street corner.</summary>
    private const double SharpestBend = 0.64;

    /// <summary>How far a simplified line may stray, in metres, from 0.1 to 1.</summary>
    private const double Tolerance = 0.35;

    public static void Publish(Town town, CityEditor editor)
    {
        town.FindPatches();
        var streets = new Streets(town);
        var points = Rounded(town, streets);
        var unneeded = Unneeded(town, streets, points.Keys);

        // An inherited link is a road already, and has no kind.
        (RoadClass Rank, int Year)? KindOf(int from, int to)
        {
            var link = streets.BitOf(from, to);
            if ((town[from].InheritedLinks & link) != 0)
                return null;
            var rank = (town[from].PrimaryLinks & link) != 0 ? RoadClass.Arterial : RoadClass.Local;
            return (rank, Math.Max(town[from].RoadYear, town[to].RoadYear));
        }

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
                while (true)
                {
                    int? next = Onward(streets, line[^2], line[^1]);
                    if (next is null || KindOf(line[^1], next.Value) != kind || !Walk(line[^1], next.Value))
                        break;
                    line.Add(next.Value);
                }

                open.Enqueue(line[^1]);
                if (kind is null)
                    continue;
                var (rank, year) = kind.Value;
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
            int patch = end;
            while (IsBare(patch))
            {
                int[] remaining = Remaining(patch);
                if (remaining.Length != 1)
                    break;
                unneeded.Add(patch);
                patch = remaining[0];
            }
        }
        return unneeded;
    }

    private static int? Onward(Streets streets, int from, int here)
    {
        int[] links = [.. streets.LinksOf(here)];
        if (links.Length != 2)
            return null;
        return links[0] == from ? links[1] : links[0];
    }

    private static Dictionary<int, Vec2> Rounded(Town town, Streets streets)
    {
        var points = Enumerable.Range(0, town.Land.Grid.Count)
            .Where(patch => town[patch].Road != Paving.None).ToDictionary(patch => patch, streets.PointOf);
        var bends = new List<(int Patch, int One, int Other)>();
        foreach (var (patch, point) in points)
        {
            int[] links = [.. streets.LinksOf(patch)];
            if (town[patch].InheritedLinks != 0 || links.Length != 2)
                continue;
            int one = links[0];
            int other = links[1];
            if ((point - points[one]).Unit.Dot((points[other] - point).Unit) > SharpestBend)
                bends.Add((patch, one, other));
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
