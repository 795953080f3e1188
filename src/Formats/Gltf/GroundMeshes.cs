namespace Cityloom.Formats;

/// <summary>The terrain as two triangles a cell, parted along the shore into land and water that meet exactly.</summary>
internal sealed class GroundMeshes(TerrainGrid terrain)
{
    private readonly GridLayout grid = terrain.Layout;

    /// <summary>The height of the triangles, which between the cells differs a little from the terrain's own.</summary>
    public double HeightAt(Vec2 point)
    {
        var (x, y) = (point - grid.First) / grid.CellSize;
        int column = Math.Clamp((int)x, 0, grid.Columns - 2), row = Math.Clamp((int)y, 0, grid.Rows - 2);
        int cell = row * grid.Columns + column;
        (x, y) = (Math.Clamp(x - column, 0, 1), Math.Clamp(y - row, 0, 1));
        var heights = terrain.Heights;
        double between = heights[x > y ? cell + 1 : cell + grid.Columns];
        return heights[cell] + Math.Max(x, y) * (between - heights[cell]) + Math.Min(x, y) * (heights[cell + grid.Columns + 1] - between);
    }

    public void Add(MeshSink mesh, bool water)
    {
        var numbers = new int[grid.Count];
        for (int cell = 0; cell < grid.Count; cell++)
            numbers[cell] = IsWet(cell) == water ? AddVertex(mesh, grid.CentreOf(cell), terrain.Heights[cell], water) : -1;
        for (int row = 0; row < grid.Rows - 1; row++)
        {
            for (int cell = row * grid.Columns; cell < (row + 1) * grid.Columns - 1; cell++)
            {
                AddTriangle(mesh, [cell, cell + 1, cell + grid.Columns + 1], numbers, water);
                AddTriangle(mesh, [cell, cell + grid.Columns + 1, cell + grid.Columns], numbers, water);
            }
        }
    }

    private bool IsWet(int cell) => terrain.ShoreDistances[cell] <= 0;

    private void AddTriangle(MeshSink mesh, ReadOnlySpan<int> cells, int[] numbers, bool water)
    {
        if (!(terrain.Cells[cells[0]].Surveyed && terrain.Cells[cells[1]].Surveyed && terrain.Cells[cells[2]].Surveyed))
            return;
        Span<int> corners = stackalloc int[4];
        int count = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            int from = cells[i], to = cells[(i + 1) % cells.Length];
            if (numbers[from] >= 0)
                corners[count++] = numbers[from];
            if (IsWet(from) == IsWet(to))
                continue;

            // The shore is level with the water.
            var (wet, dry) = IsWet(from) ? (from, to) : (to, from);
            double fraction = terrain.ShoreDistances[wet] / (terrain.ShoreDistances[wet] - terrain.ShoreDistances[dry]);
            corners[count++] = AddVertex(mesh, grid.CentreOf(wet).Toward(grid.CentreOf(dry), fraction), terrain.Heights[wet], water);
        }
        mesh.Face(corners[..count]);
    }

    private int AddVertex(MeshSink mesh, Vec2 point, double height, bool water) =>
        mesh.Vertex(point, height, water || !mesh.NeedsNormals ? default : -terrain.SlopeAt(point, grid.CellSize), 1);
}
