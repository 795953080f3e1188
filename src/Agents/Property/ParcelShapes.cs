namespace Cityloom.Agents;

/// <summary>Gathers the patches for a new parcel (section 5.2).</summary>
internal sealed class ParcelShapes(Town town, Valuer valuer)
{
    /// <summary>The size of a town, in patches, in which a park on a site of value 1 has its usual size.</summary>
    private const double UsualTown = 10_000;

    /// <summary>A park's size grows as this power of the town's. From 0 to 0.5.</summary>
    private const double ParkGrowth = 0.25;

    /// <summary>The largest park, as a multiple of the usual size. From 1 to 10.</summary>
    private const double MostParkScale = 6;

    /// <summary>The share of a block's depth that a parcel takes. Industry takes all of it.</summary>
    private const double DepthShare = 0.5;

    /// <summary>A strip's middle is moved this many metres along the road, so that its two sides never tie.</summary>
    private const double TieBreakMetres = 1;

    /// <summary>This many metres of depth rank as one metre of width. It is large, so that a strip fills its depth first.</summary>
    private const double DepthPerWidth = 100;

    /// <summary>A parcel for work may exceed its least size by one patch for this many in the town. From 20 to 200.</summary>
    private const int TownPatchesPerExtra = 50;

    private readonly Streets streets = new(town);
    private readonly PriorityQueue<int, (double, int)> edge = new();
    private readonly HashSet<int> seen = [];
    private readonly List<int> patches = [];

    /// <summary>A strip back from the road as far as half a block, widened on both sides until it is large enough or hemmed in.</summary>
    public int[] Strip(int site, Use use)
    {
        var land = town.Land;
        var rules = UseRules.Of(use);
        int road = town.RoadBeside(site);
        var front = streets.PointOf(road);
        var along = streets.HeadingAt(road);
        var back = along.Cross(land.CentreOf(site) - front) < 0 ? -along.Left : along.Left;
        double depth = town.Steering.GridAt(site).BlockDepth * (use == Use.Industrial ? 1 : DepthShare);
        double? Aside(int patch)
        {
            double behind = (land.CentreOf(patch) - front).Dot(back);
            bool isInStrip = behind > 0 && behind <= depth;
            if (!isInStrip)
                return null;
            return Math.Abs((land.CentreOf(patch) - land.CentreOf(site)).Dot(along) - TieBreakMetres) + behind / DepthPerWidth;
        }

        // In a village, one large parcel would give its use far more than its share.
        int size = rules.Smallest + 1 + town.Random.Below(rules.Largest - rules.Smallest);
        if (use != Use.Residential)
            size = Math.Min(size, rules.Smallest + town.Totals.Property / TownPatchesPerExtra);
        return Gather(site, size, Aside);
    }

    /// <summary>A flood that takes the better half of its edge first, and is larger on a valuable site and in a large town.</summary>
    public int[] Park(int site)
    {
        var rules = UseRules.Of(Use.Park);
        double worth = valuer.OfSite(Use.Park, site);
        double scale = Math.Clamp(worth * Math.Pow(town.Developed / UsualTown, ParkGrowth), 1, MostParkScale);
        var frame = streets.HeadingAt(town.RoadBeside(site));

        // It grows as a square that is aligned with its road, which gives a clean outline. Poorer patches come one ring later.
        double? Later(int patch)
        {
            var offset = (town.Land.CentreOf(patch) - town.Land.CentreOf(site)) / Land.PatchMetres;
            double ring = Math.Max(Math.Abs(frame.Dot(offset)), Math.Abs(frame.Cross(offset)));
            return ring + (valuer.OfSite(Use.Park, patch) < worth ? 1 : 0);
        }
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
