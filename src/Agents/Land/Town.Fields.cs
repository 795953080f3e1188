namespace Cityloom.Agents;

// Every field and sum that follows from the patches and parcels, kept up to date as they change. The entities are the state: all
// this is made from them again when a saved town is opened, and comes out the same.
internal sealed partial class Town
{
    // How far each distance is known, in patches.
    private const int RoadReach = 15;
    private const int PrimaryReach = 47;
    private const int CommerceReach = 15;
    private const int ParkReach = 47;

    private readonly CircleSums[] around;

    /// <summary>To any road but a highway.</summary>
    public DistanceField ToRoad { get; }

    public DistanceField ToPrimary { get; }

    public DistanceField ToCommerce { get; }

    public DistanceField ToPark { get; }

    /// <summary>The empty patches on which a parcel may start: beside a road, and in or next to the town.</summary>
    public PatchSet OpenSites { get; }

    /// <summary>Those of them with no honey, which any use may take.</summary>
    public PatchSet PlainSites { get; }

    /// <summary>The first patch of each parcel.</summary>
    public PatchSet Built { get; }

    /// <summary>The patches that are marked as hubs.</summary>
    public List<int> Hubs { get; } = [];

    /// <summary>Rises whenever a parcel or a road changes.</summary>
    public long Changes { get; private set; }

    public ref readonly CircleSums Around(int patch) => ref around[patch];

    public bool IsNearTown(int patch) => around[patch].Parcels + around[patch].Hubs > 0 || Steering.HasHoney(patch);

    /// <summary>How far out a patch is: 1 at <see cref="Radius"/>. Honey brings any place near.</summary>
    /// <remarks>
    /// Nothing in table I values the centre. Developers weigh this when they choose where to go, so that the town stays around it.
    /// </remarks>
    public double Remoteness(int patch) =>
        Steering.HasHoney(patch) ? 0 : Land.Distance(patch, Record.Centre) / Radius;

    /// <summary>Whether industry has most of the parcels around a patch, and so wants larger blocks.</summary>
    public bool IsIndustrial(int patch) => around[patch].Workers > around[patch].Residents + around[patch].Traders;

    private void Recall()
    {
        parcels.AddRange(new Entity[Record.Parcels + 1]);
        World.Query(new QueryDescription().WithAll<Parcel>(), (Entity entity, ref Parcel parcel) => parcels[parcel.Id] = entity);
        foreach (var parcel in Parcels)
            Settle(parcel);
        for (int patch = 0; patch < Land.Grid.Count; patch++)
        {
            if (this[patch].Road != Paving.None)
                NoteRoad(patch, Paving.None);
            if (this[patch].IsHub)
                NoteHub(patch);
        }
    }

    private DistanceField? FieldOf(Use use) => use switch { Use.Commercial => ToCommerce, Use.Park => ToPark, _ => null };

    private void Settle(in Parcel parcel)
    {
        Mark(parcel, parcel.Id, 1);
        foreach (int patch in parcel.Patches)
            FieldOf(parcel.Use)?.Add(patch);
    }

    private void Vacate(in Parcel parcel, int[]? kept = null)
    {
        Mark(parcel, 0, -1);
        FieldOf(parcel.Use)?.Remove([.. parcel.Patches.Except(kept ?? [])]);
    }

    private void Mark(in Parcel parcel, int id, int sign)
    {
        foreach (int patch in parcel.Patches)
        {
            this[patch].Parcel = id;
            Counted.CountParcel(patch, sign);
        }
        Built[parcel.Patches[0]] = sign > 0;
        Totals.Add(parcel, sign);
        Spread(parcel, sign, reopens: true);
        Array.ForEach(parcel.Patches, Reopen);
    }

    private void Spread(in Parcel parcel, int sign, bool reopens = false)
    {
        Changes++;
        int parts = CircleSums.PartsEach(parcel);
        int threshold = sign > 0 ? 1 : 0;
        foreach (int patch in parcel.Patches)
        {
            foreach (int offset in Land.Circle)
            {
                ref var sums = ref around[patch + offset];
                sums.Add(parcel.Use, parts, sign);
                if (reopens && sums.Parcels == threshold)
                    Reopen(patch + offset);
            }
        }
    }

    private void NoteRoad(int patch, Paving before)
    {
        var way = this[patch].Road;
        if (way >= Paving.Primary && before < Paving.Primary)
            ToPrimary.Add(patch);
        if (before != Paving.None)
            return;
        if (way != Paving.Highway)
            ToRoad.Add(patch);
        CountRoad(patch, 1);
    }

    private void CountRoad(int patch, int sign)
    {
        Changes++;
        Counted.CountRoad(patch, sign);
        foreach (int offset in Land.Circle)
            around[patch + offset].Roads += (byte)sign;
        Reopen(patch);
        Array.ForEach(Land.Steps, step => Reopen(patch + step));
    }

    private void NoteHub(int patch)
    {
        Hubs.Add(patch);
        foreach (int offset in Land.Circle)
        {
            around[patch + offset].Hubs++;
            Reopen(patch + offset);
        }
    }

    private void Reopen(int patch)
    {
        OpenSites[patch] = IsFree(patch) && !this[patch].IsScrap && IsNearTown(patch) && RoadBeside(patch) >= 0;
        PlainSites[patch] = OpenSites[patch] && !Steering.HasHoney(patch);
    }
}
