namespace Cityloom.Agents;

/// <summary>Gathers the patches for a new parcel (section 5.2).</summary>
internal sealed class ParcelShapes(Town town, Valuer valuer)
{
    /// <summary>A park in a town of so many patches has the size that was drawn; it grows with the fourth root of the town.</summary>
    private const double UsualTown = 10_000;

    private readonly Streets streets = new(town);
    private readonly PriorityQueue<int, (double, int)> edge = new();
    private readonly HashSet<int> seen = [];
    private readonly List<int> patches = [];

    /// <summary>A strip back from the road as far as half a block, widened on both sides until it is large enough or hemmed in.</summary>
    public int[] Strip(int site, Use use)
    {
        var (land, rules, road) = (town.Land, UseRules.Of(use), town.RoadBeside(site));
        var (front, along) = (streets.PointOf(road), streets.HeadingAt(road));
        var back = along.Cross(land.CentreOf(site) - front) < 0 ? -along.Left : along.Left;

        // Industry takes a block's whole depth.
        double depth = town.Steering.GridAt(site).BlockDepth * (use == Use.Industrial ? 1 : 0.5);
        double? Aside(int patch) => (land.CentreOf(patch) - front).Dot(back) is > 0 and var behind && behind <= depth
            ? Math.Abs((land.CentreOf(patch) - land.CentreOf(site)).Dot(along) - 1) + behind / 100
            : null;

        // In a village, one large parcel would give its use far more than its share.
        int size = rules.Smallest + 1 + town.Random.Below(rules.Largest - rules.Smallest);
        return Gather(site, use == Use.Residential ? size : Math.Min(size, rules.Smallest + town.Totals.Property / 50), Aside);
    }

    /// <summary>A flood that takes the better half of its edge first, and is larger on a valuable site and in a large town.</summary>
    public int[] Park(int site)
    {
        var rules = UseRules.Of(Use.Park);
        double worth = valuer.OfSite(Use.Park, site), scale = Math.Clamp(worth * Math.Pow(town.Developed / UsualTown, 0.25), 1, 6);
        var frame = streets.HeadingAt(town.RoadBeside(site));

        // Square to its road, so that it vectorises well.
        double? Later(int patch) => (town.Land.CentreOf(patch) - town.Land.CentreOf(site)) / Land.PatchMetres is var offset
            ? Math.Max(Math.Abs(frame.Dot(offset)), Math.Abs(frame.Cross(offset))) + (valuer.OfSite(Use.Park, patch) < worth ? 1 : 0)
            : null;
        return Gather(site, (int)(scale * town.Random.Between(rules.Smallest, rules.Largest)), Later);
    }

    /// <summary>A neighbour of the same use that has room for a remnant.</summary>
    public Parcel? Absorber(int[] remnant, Use use) => remnant
        .SelectMany(patch => town.Land.Steps.Where((_, direction) => direction % 2 == 0).Select(step => town[patch + step].Parcel))
        .Where(id => id != 0).Select(id => (Parcel?)town.ParcelWith(id))
        .FirstOrDefault(
            other => other is { Lot: null } one && one.Use == use && one.Patches.Length + remnant.Length <= UseRules.Of(use).Largest);

    /// <param name="site">The first patch.</param>
    /// <param name="size">How many to gather at most.</param>
    /// <param name="order">Lower for those to take first, and null for those not to take.</param>
    private int[] Gather(int site, int size, Func<int, double?> order)
    {
        patches.Clear();
        edge.Clear();
        seen.Clear();
        seen.Add(site);
        edge.Enqueue(site, default);
        while (patches.Count < size && edge.TryDequeue(out int patch, out _))
        {
            patches.Add(patch);
            for (int direction = 0; direction < 8; direction += 2)
            {
                int next = patch + town.Land.Steps[direction];
                if (town.IsFree(next) && !town[next].IsScrap && seen.Add(next) && order(next) is { } place)
                    edge.Enqueue(next, (place, next));
            }
        }
        return [.. patches];
    }
}
