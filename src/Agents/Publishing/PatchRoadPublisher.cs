namespace Cityloom.Agents;

/// <summary>Turns the road patches into the city's roads: a line from each junction to the next, with its gentle bends rounded.</summary>
internal static class PatchRoadPublisher
{
    /// <summary>How far a simplified line may stray, in metres, from 0.1 to 1.</summary>
    private const double Tolerance = 0.35;

    public static void Publish(Town town, CityEditor editor)
    {
        town.FindPatches();
        var streets = new Streets(town);
        var points = RoadCourses.Rounded(town, streets);
        var unneeded = RoadCourses.Unneeded(town, streets, points.Keys);

        RaiseStanding(town, streets, editor);

        // A link that is a road already has no kind.
        (RoadClass Rank, int Year)? KindOf(int from, int to)
        {
            var link = streets.BitOf(from, to);
            if ((town[from].LinksInCity & link) != 0)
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

    /// <summary>A street of the city becomes an arterial when a primary road is laid along it.</summary>
    private static void RaiseStanding(Town town, Streets streets, CityEditor editor)
    {
        for (int patch = 0; patch < town.Land.Grid.Count; patch++)
        {
            foreach (int other in new Streets.Links(patch, town[patch].StandingLinks & town[patch].PrimaryLinks, town.Land.Steps))
            {
                var middle = streets.PointOf(patch).Toward(streets.PointOf(other), 0.5);
                if (editor.NearestRoad(middle, RoadReconciler.OnRoad) is { Class: RoadClass.Local, Road: { } road })
                    editor.ChangeRoad(road, RoadClass.Arterial);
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

    private static int? Onward(Streets streets, int from, int here)
    {
        int[] links = [.. streets.LinksOf(here)];
        if (links.Length != 2)
            return null;
        return links[0] == from ? links[1] : links[0];
    }
}
