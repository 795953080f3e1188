namespace Cityloom.Agents;

/// <summary>The patches and parcels, and every field and sum that follows from them, kept up to date as they change.</summary>
/// <remarks>The entities are the state. All else here is made from them again when a saved town is opened, and comes out the same.</remarks>
internal sealed class Town
{
    // How far each distance is known, in patches.
    private const int RoadReach = 15;
    private const int PrimaryReach = 47;
    private const int CommerceReach = 15;
    private const int ParkReach = 47;

    private readonly Entity holder;
    private readonly Surroundings[] around;
    private readonly List<Entity> parcels = [];
    private Chunk patches;

    public Town(GrowthStep step)
    {
        World = step.City.World;
        Settings = new AgentSettings(step);
        Land = new Land(step.Editor);
        Steering = new Steering(Land, Settings, step.City.Settings.Seed);
        (Random, Year) = (step.Random, step.Year);

        var grid = Land.Grid;
        around = new Surroundings[grid.Count];
        (ToRoad, ToPrimary) = (new DistanceField(grid, RoadReach), new DistanceField(grid, PrimaryReach));
        (ToCommerce, ToPark) = (new DistanceField(grid, CommerceReach), new DistanceField(grid, ParkReach));
        (OpenSites, Built) = (new PatchSet(grid.Count), new PatchSet(grid.Count));

        holder = step.Continues ? World.GetEntities(new QueryDescription().WithAll<TownRecord>())[0] : StartAfresh();
        FindPatches();
        foreach (var mark in step.Marks.Where(mark => mark.Year < step.Year - 1 || !step.Continues))
            Steering.Paint(mark);
        Recall();
    }

    public World World { get; }

    public AgentSettings Settings { get; }

    public Land Land { get; }

    public Steering Steering { get; }

    public Totals Totals { get; } = new();

    public CountedLand Counted { get; } = new();

    public SeededRandom Random { get; private set; }

    /// <summary>Rises whenever a parcel or a road changes.</summary>
    public long Changes { get; private set; }

    public int Year { get; private set; }

    /// <summary>To any road but a highway.</summary>
    public DistanceField ToRoad { get; }

    public DistanceField ToPrimary { get; }

    public DistanceField ToCommerce { get; }

    public DistanceField ToPark { get; }

    /// <summary>The empty patches on which a parcel may start: beside a road, and in or next to the town.</summary>
    public PatchSet OpenSites { get; }

    /// <summary>The first patch of each parcel.</summary>
    public PatchSet Built { get; }

    /// <summary>Where each bridge starts and ends.</summary>
    public List<int> Hubs { get; } = [];

    /// <summary>The patches of all parcels.</summary>
    public int Developed => Totals.Property + Totals.Patches[(int)Use.Park] + Totals.Patches[(int)Use.Other];

    /// <summary>Of a disc that would hold the parcels with their roads and gaps, in patches.</summary>
    public double Radius => Math.Sqrt(200 + Developed / 2.2);

    public ref TownRecord Record => ref World.Get<TownRecord>(holder);

    public Span<Patch> Patches => patches.GetSpan<Patch>();

    /// <summary>In the order of their ids.</summary>
    public IEnumerable<Parcel> Parcels => parcels.Where(World.IsAlive).Select(entity => World.Get<Parcel>(entity));

    public ref Patch this[int patch] => ref Patches[patch];

    public ref readonly Surroundings Around(int patch) => ref around[patch];

    public ref Parcel ParcelWith(int id) => ref World.Get<Parcel>(parcels[id]);

    public bool HasParcel(int id) => World.IsAlive(parcels[id]);

    public bool IsEmpty(int patch) => this[patch] is { Parcel: 0, Road: Paving.None };

    /// <summary>Whether a parcel may take a patch.</summary>
    public bool IsFree(int patch) => Land[patch] == Ground.Buildable && !Steering.Reserved[patch] && IsEmpty(patch);

    public bool IsNearTown(int patch) => around[patch].Parcels + around[patch].Hubs > 0 || Steering.HasHoney(patch);

    /// <summary>How far out a patch is: 1 at <see cref="Radius"/>. Honey brings any place near.</summary>
    /// <remarks>Nothing in table I values the centre, so developers mind this when they choose where to go, or the town would wander off.</remarks>
    public double Remoteness(int patch) =>
        Steering.HasHoney(patch) ? 0 : Land.Distance(patch, Record.Centre) / Radius;

    /// <summary>Whether industry has most of the parcels around a patch, and so wants larger blocks.</summary>
    public bool IsIndustrial(int patch) => around[patch].Workers > around[patch].Residents + around[patch].Traders;

    /// <summary>Whether a patch lies along the boundary of a parcel.</summary>
    public bool IsOnBoundary(int patch) => this[patch].Parcel is var own
        && (this[patch + 1].Parcel != own || this[patch - 1].Parcel != own
            || this[patch + Land.Grid.Columns].Parcel != own || this[patch - Land.Grid.Columns].Parcel != own);

    public void StartYear(GrowthStep step)
    {
        (Random, Year) = (step.Random, step.Year);
        FindPatches();
    }

    /// <summary>Publishing is taken back by copying the world, after which the patches lie in other arrays.</summary>
    public void FindPatches()
    {
        foreach (var chunk in World.Query(new QueryDescription().WithAll<Patch>()))
            patches = chunk;
        if (patches.Count != Land.Grid.Count)
            throw new InputException("The agents' patches no longer form their grid. Give a component to all of them, in order, or to none.");
    }

    public void Steer(SteeringMark mark)
    {
        if (mark.Brush == Steering.Erase)
            Eraser.Erase(this, [.. mark.Cells(Land.Grid).Where(patch => Land[patch] != Ground.Blocked)]);
        foreach (int patch in Steering.Paint(mark))
            Reopen(patch);
    }

    /// <returns>Its id.</returns>
    public int AddParcel(Parcel parcel)
    {
        parcel.Id = ++Record.Parcels;
        parcels.Add(World.Create(parcel, new Position(Land.CentreOf(parcel.Patches[0]))));
        Settle(parcel);
        return parcel.Id;
    }

    public void RemoveParcel(int id)
    {
        var parcel = ParcelWith(id);
        Vacate(parcel);
        foreach (int patch in parcel.Patches)
            this[patch].IsCleared |= parcel.Lot is not null;
        World.Destroy(parcels[id]);
    }

    /// <summary>Changes the parcel that has the same id.</summary>
    public void Replace(in Parcel changed)
    {
        ref var parcel = ref ParcelWith(changed.Id);
        if (parcel.Patches != changed.Patches || parcel.Use != changed.Use)
        {
            Vacate(parcel, kept: parcel.Use == changed.Use ? changed.Patches : []);
            Settle(parcel = changed);
            return;
        }

        Totals.Add(parcel, -1);
        Totals.Add(changed, 1);
        if (parcel.Population != changed.Population)
        {
            Spread(parcel, -1);
            Spread(changed, 1);
        }
        parcel = changed;
    }

    /// <summary>Makes a patch a road, or a road of a higher rank. It must have no parcel.</summary>
    public void Pave(int patch, Paving way)
    {
        var before = this[patch].Road;
        if (before >= way)
            return;
        (this[patch].Road, this[patch].RoadYear) = (way, before == Paving.None ? Year : this[patch].RoadYear);
        NoteRoad(patch, before);
    }

    /// <summary>Takes away tertiary roads, whose links have been cut.</summary>
    public void Unpave(IReadOnlyCollection<int> gone)
    {
        foreach (int patch in gone)
        {
            this[patch] = new Patch { IsHub = this[patch].IsHub, IsCleared = this[patch].IsCleared };
            CountRoad(patch, -1);
        }
        ToRoad.Remove(gone);
    }

    public void AddHub(int patch)
    {
        if (this[patch].IsHub)
            return;
        this[patch].IsHub = true;
        NoteHub(patch);
    }

    public void SetScrap(int patch, bool isScrap)
    {
        this[patch].IsScrap = isScrap;
        Reopen(patch);
    }

    /// <summary>A road that a parcel may front, on one of the four sides of a patch; -1 if there is none.</summary>
    public int RoadBeside(int patch)
    {
        var all = Patches;
        for (int direction = 0; direction < 8; direction += 2)
        {
            if (all[patch + Land.Steps[direction]].Road is Paving.Tertiary or Paving.Primary)
                return patch + Land.Steps[direction];
        }
        return -1;
    }

    private Entity StartAfresh()
    {
        var stale = new QueryDescription().WithAny<Patch, Parcel>().WithAny<PropertyDeveloper, RoadDeveloper>().WithAny<TownRecord>();
        foreach (var entity in World.GetEntities(stale))
            World.Destroy(entity);
        World.CreateMany(Land.Grid.Count, ComponentType.Of<Patch>());
        return World.Create(default(TownRecord), new CellGrid(Land.Grid));
    }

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
            Counted.Change(patch, sign);
        }
        Built[parcel.Patches[0]] = sign > 0;
        Totals.Add(parcel, sign);
        Spread(parcel, sign, reopens: true);
        Array.ForEach(parcel.Patches, Reopen);
    }

    private void Spread(in Parcel parcel, int sign, bool reopens = false)
    {
        Changes++;
        int parts = Surroundings.PartsEach(parcel), threshold = sign > 0 ? 1 : 0;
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
        Counted.Change(patch, sign);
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

    private void Reopen(int patch) => OpenSites[patch] = IsFree(patch) && !this[patch].IsScrap && IsNearTown(patch) && RoadBeside(patch) >= 0;
}
