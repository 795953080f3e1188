namespace Cityloom.Agents;

/// <summary>Which road patches become roads of the city, and the point that each has there.</summary>
internal static class RoadCourses
{
    /// <summary>How often each bend is moved toward its neighbours, from 0 to 10.</summary>
    private const int SmoothingRounds = 4;

    /// <summary>The cosine of the sharpest bend that is rounded, from 0 to 1. One of over 50 degrees is a street corner.</summary>
    private const double SharpestBend = 0.64;

    /// <summary>The ends of local streets that no parcel fronts yet, which would look like roads to nowhere.</summary>
    public static HashSet<int> Unneeded(Town town, Streets streets, IEnumerable<int> roads)
    {
        var unneeded = new HashSet<int>();
        bool IsBare(int patch) => town[patch] is { Road: Paving.Tertiary, LinksInCity: 0, IsHub: false }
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

    /// <summary>The point of every road patch, with the gentle bends rounded.</summary>
    public static Dictionary<int, Vec2> Rounded(Town town, Streets streets)
    {
        var points = Enumerable.Range(0, town.Land.Grid.Count)
            .Where(patch => town[patch].Road != Paving.None).ToDictionary(patch => patch, streets.PointOf);
        var bends = new List<(int Patch, int One, int Other)>();
        foreach (var (patch, point) in points)
        {
            int[] links = [.. streets.LinksOf(patch)];
            if (town[patch].LinksInCity != 0 || links.Length != 2)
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
