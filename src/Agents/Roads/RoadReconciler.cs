namespace Cityloom.Agents;

/// <summary>Brings the road patches into line with the city's roads, after others have changed what the agents published.</summary>
internal sealed class RoadReconciler(Town town, CityEditor editor)
{
    /// <summary>A patch's point lies within so many metres of its road, whose ends the editor may have moved by 3 m.</summary>
    public const double OnRoad = 3.5;

    /// <summary>The middle of a link that cuts a corner of its road lies within so many metres of it.</summary>
    private const double AcrossCorner = 9;

    private readonly Streets streets = new(town);

    public void TakeInChanges()
    {
        var points = RoadCourses.Rounded(town, streets);
        var unpublished = RoadCourses.Unneeded(town, streets, points.Keys);
        int[] published = [.. points.Keys.Where(patch => !unpublished.Contains(patch))];
        HashSet<int> standing = [.. published.Where(patch => editor.NearestRoad(points[patch], OnRoad) is not null)];
        foreach (int patch in published)
        {
            streets.Move(patch, points[patch]);
            foreach (int other in streets.LinksOf(patch))
            {
                if (other < patch || unpublished.Contains(other))
                    continue;
                var middle = points[patch].Toward(points[other], 0.5);
                if (standing.Contains(patch) && standing.Contains(other) && editor.NearestRoad(middle, AcrossCorner) is { } road)
                    Stand(patch, other, road.Class);
                else
                    streets.Unlink(patch, other);
            }
        }

        RemoveCutOff(points.Keys);
        ExistingCity.TakeRoads(town, isNew: line => !IsOnPatches(line));
    }

    /// <summary>Marks a link as a road of the city, with the rank that it has there.</summary>
    private void Stand(int one, int other, RoadClass rank)
    {
        foreach (var (from, to) in (ReadOnlySpan<(int, int)>)[(one, other), (other, one)])
        {
            byte link = streets.BitOf(from, to);
            if ((town[from].InheritedLinks & link) != 0)
                continue;

            town[from].StandingLinks |= link;
            town[from].PrimaryLinks &= (byte)~link;
            if (rank == RoadClass.Local)
                continue;
            town[from].PrimaryLinks |= link;
            town.Pave(from, Paving.Primary);
        }
    }

    /// <summary>Takes away the road patches that no longer lead to a road of the city.</summary>
    private void RemoveCutOff(IReadOnlyCollection<int> paved)
    {
        HashSet<int> reached = [.. paved.Where(patch => town[patch].LinksInCity != 0)];
        var open = new Queue<int>(reached);
        while (open.TryDequeue(out int patch))
        {
            foreach (int other in streets.LinksOf(patch))
            {
                if (reached.Add(other))
                    open.Enqueue(other);
            }
        }

        Eraser.RemoveRoads(town, [.. paved.Except(reached)]).ForEach(town.RemoveParcel);
    }

    private bool IsOnPatches(Vec2[] line)
    {
        var land = town.Land;
        bool IsByRoad(int patch) => town[patch].LinksInCity != 0 || land.Steps.Any(step => town[patch + step].LinksInCity != 0);
        return Polyline.Resample(line, Land.PatchMetres).All(point => !land.IsOnMap(point) || IsByRoad(land.PatchAt(point)));
    }
}
