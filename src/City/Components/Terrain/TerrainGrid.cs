using System.Runtime.InteropServices;
using Cityloom.Ecs;

namespace Cityloom.City;

/// <summary>The terrain cells seen as a grid. It reads the entities' own columns, so it holds until cells are added or moved.</summary>
public sealed class TerrainGrid
{
    private static readonly QueryDescription AllCells = new QueryDescription().WithAll<TerrainCell, Elevation, Shore>();

    private readonly Chunk cells;

    private TerrainGrid(GridLayout layout, Chunk cells)
    {
        Layout = layout;
        this.cells = cells;
    }

    /// <summary>Where the cells lie.</summary>
    public GridLayout Layout { get; }

    /// <summary>The entity of each cell.</summary>
    public ReadOnlySpan<Entity> Entities => cells.Entities;

    /// <summary>What each cell is.</summary>
    public Span<TerrainCell> Cells => cells.GetSpan<TerrainCell>();

    /// <summary>The <see cref="Elevation"/> of each cell.</summary>
    public Span<float> Heights => MemoryMarshal.Cast<Elevation, float>(cells.GetSpan<Elevation>());

    /// <summary>The <see cref="Shore"/> of each cell.</summary>
    public Span<float> ShoreDistances => MemoryMarshal.Cast<Shore, float>(cells.GetSpan<Shore>());

    /// <summary>The height at a point, in metres.</summary>
    public double HeightAt(Vec2 point) => Layout.Interpolate(Heights, point);

    /// <summary>The distance from a point to the water's edge, negative in the water.</summary>
    public double ShoreDistanceAt(Vec2 point) => Layout.Interpolate(ShoreDistances, point);

    /// <summary>The cell nearest to a point.</summary>
    public TerrainCell CellAt(Vec2 point) => Cells[Layout.CellAt(point)];

    /// <summary>The height at a point. On water the banks do not count, so that a lake is level up to its shore.</summary>
    internal double SurfaceAt(Vec2 point)
    {
        double shore = ShoreDistanceAt(point);
        double reach = Layout.CellSize;
        if (shore > 0 || shore < -2 * reach)
            return HeightAt(point);
        var wet = Layout.CellsIn(Bounds.Around(point, reach)).Where(cell => ShoreDistances[cell.Cell] <= 0).ToList();
        return wet.Count == 0 ? HeightAt(point) : Heights[wet.MinBy(cell => cell.Centre.DistanceTo(point)).Cell];
    }

    /// <summary>The way uphill, as long as the rise over run, over so many metres to each side.</summary>
    internal Vec2 SlopeAt(Vec2 point, double reach) => Layout.Rise(Heights, point, reach);

    /// <summary>Creates the cells of a grid, row by row, and one entity that holds its layout.</summary>
    internal static TerrainGrid Create(World world, GridLayout layout, TerrainSite site)
    {
        var cells = world.CreateMany(
            layout.Count, ComponentType.Of<TerrainCell>(), ComponentType.Of<Elevation>(), ComponentType.Of<Shore>());
        world.Create(layout, site);
        return new TerrainGrid(layout, cells);
    }

    internal static TerrainGrid? Find(World world)
    {
        if (world.First<GridLayout>() is not { } layout)
            return null;
        foreach (var chunk in world.Query(AllCells))
        {
            if (chunk.Count == layout.Count)
                return new TerrainGrid(layout, chunk);
        }
        throw new InvalidOperationException(
            "The terrain cells no longer form a grid. Give a component to all of them, in order, or to none.");
    }
}
