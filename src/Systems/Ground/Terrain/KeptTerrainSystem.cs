namespace Cityloom.Systems;

/// <summary>Lays the ground that another city already has, which needs neither its terrain file nor the time to shape it.</summary>
internal sealed class KeptTerrainSystem(CityLayout city, CityLayout other) : CitySystem(city)
{
    public override void Update(in int step)
    {
        var source = other.Terrain!;
        var terrain = TerrainGrid.Create(World, source.Layout, other.World.First<TerrainSite>() ?? default);
        source.Cells.CopyTo(terrain.Cells);
        source.Heights.CopyTo(terrain.Heights);
        source.ShoreDistances.CopyTo(terrain.ShoreDistances);
        foreach (var body in other.World.Having<WaterBody>())
        {
            var water = other.World.Get<WaterBody>(body);
            var shape = other.World.Get<Shape>(body);
            if (other.World.Has<Lake>(body))
                World.Create(water, shape, new Lake());
            else
                World.Create(water, shape);
        }

        foreach (var note in other.World.All<Note>().Where(note => note.Subject == TerrainSystem.NoteSubject))
            World.Create(note);
        City.Origin = other.Origin;
    }
}
