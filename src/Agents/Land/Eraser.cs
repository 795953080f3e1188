namespace Cityloom.Agents;

/// <summary>
/// Clears some patches of their parcels and tertiary roads, but for the roads without which the network would fall apart.
/// </summary>
internal static class Eraser
{
    public static void Erase(Town town, HashSet<int> patches)
    {
        var streets = new Streets(town);
        var roots = streets.Roots();
        HashSet<int> doomed = [.. patches.Where(patch => town[patch].Road == Paving.Tertiary).Except(roots)];
        SpareNeeded(streets, roots, doomed);
        var stranded = RemoveRoads(town, doomed);
        foreach (int id in patches.Select(patch => town[patch].Parcel).Where(id => id != 0).Union(stranded).Order().ToList())
            town.RemoveParcel(id);
        foreach (int patch in patches)
        {
            town[patch].IsCleared = true;
            town.SetScrap(patch, false);
        }
    }

    /// <returns>The parcels that have lost their road by this.</returns>
    public static List<int> RemoveRoads(Town town, HashSet<int> doomed)
    {
        var streets = new Streets(town);
        foreach (int patch in doomed)
            Array.ForEach([.. streets.LinksOf(patch)], other => streets.Unlink(patch, other));
        town.Unpave(doomed);

        var beside = doomed.SelectMany(patch => town.Land.Steps.Select(step => town[patch + step].Parcel)).Distinct().Order();
        return [.. beside.Where(id => id != 0 && town.ParcelWith(id).Patches.All(patch => town.RoadBeside(patch) < 0))];
    }

    /// <summary>Walks the network by as few doomed patches as it can, and spares those on the way to each patch that stays.</summary>
    private static void SpareNeeded(Streets streets, List<int> roots, HashSet<int> doomed)
    {
        var cameFrom = roots.Distinct().ToDictionary(root => root);
        var open = new LinkedList<int>(roots);
        while (open.First is { } first)
        {
            int patch = first.Value;
            open.RemoveFirst();
            foreach (int next in streets.LinksOf(patch))
            {
                if (!cameFrom.TryAdd(next, patch))
                    continue;
                if (doomed.Contains(next))
                {
                    open.AddLast(next);
                    continue;
                }
                open.AddFirst(next);
                for (int back = patch; doomed.Remove(back);)
                    back = cameFrom[back];
            }
        }
    }
}
