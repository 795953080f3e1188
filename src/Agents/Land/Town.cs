namespace Cityloom.Agents;

/// <summary>The patches and parcels, and the only ways to change them.</summary>
internal sealed partial class Town
{
    /// <summary>The square of the radius of a town with no parcels, in patches. From 50 to 500.</summary>
    private const double LeastRadiusSquared = 200;

    /// <summary>The patches of parcels in a town, over its radius squared: π times the share that they cover. From 1.5 to 3.</summary>
    private const double DevelopedPerRadiusSquared = 2.2;

    private readonly Entity holder;
    private readonly List<Entity> parcels = [];
    private Chunk patches;

    public Town(GrowthStep step)
    {
        World = step.City.World;
        Settings = new AgentSettings(step);
        Land = new Land(step.Editor);
        Steering = new Steering(Land, Settings, step.City.Settings.Seed);
        Random = step.Random;
        Year = step.Year;

        var grid = Land.Grid;
        around = new CircleSums[grid.Count];
        ToRoad = new DistanceField(grid, RoadReach);
        ToPrimary = new DistanceField(grid, PrimaryReach);
        ToCommerce = new DistanceField(grid, CommerceReach);
        ToPark = new DistanceField(grid, ParkReach);
        OpenSites = new PatchSet(grid.Count);
        PlainSites = new PatchSet(grid.Count);
        Built = new PatchSet(grid.Count);

        GoesOn = step.Continues || World.CountEntities(new QueryDescription().WithAll<Ledger>()) > 0;
        holder = GoesOn ? World.GetEntities(new QueryDescription().WithAll<TownRecord>())[0] : StartAfresh();
        FindPatches();
        foreach (var mark in step.Marks.Where(mark => mark.Year < step.Year - 1 || !GoesOn))
            Steering.Paint(mark);
        Recall();
    }

    public World World { get; }

    /// <summary>Whether the patches and parcels were there already, from an earlier year.</summary>
    public bool GoesOn { get; }

    public AgentSettings Settings { get; }

    public Land Land { get; }

    public Steering Steering { get; }

    public Totals Totals { get; } = new();

    public CountedLand Counted { get; } = new();

    public SeededRandom Random { get; private set; }

    public int Year { get; private set; }

    /// <summary>The patches of all parcels.</summary>
    public int Developed => Totals.Property + Totals.Patches[(int)Use.Park] + Totals.Patches[(int)Use.Other];

    /// <summary>Of a disc that would hold the parcels with their roads and gaps, in patches.</summary>
    public double Radius => Math.Sqrt(LeastRadiusSquared + Developed / DevelopedPerRadiusSquared);

    public ref TownRecord Record => ref World.Get<TownRecord>(holder);

    /// <summary>The lots that stand for the agents' own parcels.</summary>
    public PublishedLot[] Published
    {
        get => World.TryGet(holder, out Ledger ledger) ? ledger.Lots : [];
        set
        {
            if (!World.Has<Ledger>(holder))
                World.Add(holder, default(Ledger));
            World.Set(holder, new Ledger(value));
        }
    }

    public Span<Patch> Patches => patches.GetSpan<Patch>();

    /// <summary>In the order of their ids.</summary>
    public IEnumerable<Parcel> Parcels => parcels.Where(World.IsAlive).Select(entity => World.Get<Parcel>(entity));

    public ref Patch this[int patch] => ref Patches[patch];

    public ref Parcel ParcelWith(int id) => ref World.Get<Parcel>(parcels[id]);

    public bool HasParcel(int id) => World.IsAlive(parcels[id]);

    public bool IsEmpty(int patch) => this[patch] is { Parcel: 0, Road: Paving.None };

    /// <summary>Whether a parcel may take a patch.</summary>
    public bool IsFree(int patch) => Land[patch] == Ground.Buildable && !Steering.Reserved[patch] && IsEmpty(patch);

    /// <summary>Whether a patch lies along the boundary of a parcel.</summary>
    public bool IsOnBoundary(int patch)
    {
        int own = this[patch].Parcel;
        return this[patch + 1].Parcel != own || this[patch - 1].Parcel != own
            || this[patch + Land.Grid.Columns].Parcel != own || this[patch - Land.Grid.Columns].Parcel != own;
    }

    public void StartYear(GrowthStep step)
    {
        Random = step.Random;
        Year = step.Year;
        FindPatches();
    }

    /// <summary>Publishing is taken back by copying the world, after which the patches lie in other arrays.</summary>
    public void FindPatches()
    {
        foreach (var chunk in World.Query(new QueryDescription().WithAll<Patch>()))
            patches = chunk;
        if (patches.Count != Land.Grid.Count)
            throw new InputException(
                "The agents' patches no longer form their grid. Give a component to all of them, in order, or to none.");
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
            parcel = changed;
            Settle(parcel);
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
        this[patch].Road = way;
        if (before == Paving.None)
            this[patch].RoadYear = Year;
        NoteRoad(patch, before);
    }

    /// <summary>Takes away roads, whose links have been cut.</summary>
    public void Unpave(IReadOnlyCollection<int> gone)
    {
        ToPrimary.Remove([.. gone.Where(patch => this[patch].Road >= Paving.Primary)]);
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
}
