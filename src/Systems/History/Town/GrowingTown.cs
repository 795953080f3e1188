namespace Cityloom.Systems;

/// <summary>All that the parts of a history share: the year, the ground, and the indexes over the world's entities.</summary>
internal sealed class GrowingTown
{
    /// <summary>The cells of a field's grid in one wavelength. From 8 to 24.</summary>
    private const double CellsPerWave = 12;

    /// <summary>The fewest cells of that grid across the map. From 4 to 16.</summary>
    private const double FewestCellsAcross = 8;

    private readonly Entity chronicle;

    public GrowingTown(GrowthStep step, History history)
    {
        City = step.City;
        History = history;
        Year = step.Year;
        Random = step.Random;
        chronicle = World.Having<Chronicle>()[0];
        Ground = new StreetGround(City.Terrain!, City.Model, step.Get(HistoryMethod.Freeboard));
        Map = new StreetMap(World, Ground);
        Cover = new TownCover(this);
        Faces = new Faces(this);
        Frontier = new Frontier(this);
    }

    public CityLayout City { get; }

    public World World => City.World;

    public History History { get; }

    public int Year { get; private set; }

    public Era Era => History.EraOf(Year);

    /// <summary>This year's numbers.</summary>
    public SeededRandom Random { get; private set; }

    public ref Chronicle Record => ref World.Get<Chronicle>(chronicle);

    /// <summary>The vertex from which the town grows.</summary>
    public Vertex Centre => new(Record.Centre);

    public StreetGround Ground { get; }

    public StreetMap Map { get; }

    public TownCover Cover { get; }

    public Faces Faces { get; }

    public Frontier Frontier { get; }

    public double BlockScale => City.Settings.BlockScale ?? 1;

    public void StartYear(GrowthStep step)
    {
        Year = step.Year;
        Random = step.Random;
        Record.Era = Era.Name;
    }

    /// <summary>A smooth field over the map, mostly from -1 to 1, which is the same in every year.</summary>
    public Func<Vec2, double> Field(string name, double wavelength, int octaves)
    {
        var grid = GridLayout.Within(Ground.Bounds, Math.Min(wavelength / CellsPerWave, Ground.Bounds.Width / FewestCellsAcross));
        float[] values = Noise.Over(grid, new SeededRandom(City.Settings.Seed, name), wavelength, octaves);
        return point => grid.Interpolate(values, point);
    }

    /// <summary>A street of some rank, as it is first built this year.</summary>
    public Street NewStreet(RoadClass rank) => new() { Rank = rank, Width = (float)City.Model.Roads.WidthOf(rank), Year = Year };
}
