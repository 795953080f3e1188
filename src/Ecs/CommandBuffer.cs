namespace Cityloom.Ecs;

/// <summary>Records changes while a query runs, and plays them back afterwards in the order recorded.</summary>
public sealed class CommandBuffer
{
    private readonly List<Action<World>> commands = [];
    private readonly List<Entity> created = [];
    private int promised;

    /// <summary>The number of commands waiting.</summary>
    public int Size => commands.Count;

    /// <summary>Records a new entity, and gives a stand-in that this buffer's other commands accept until playback.</summary>
    public Entity Create()
    {
        commands.Add(world => created.Add(world.Create()));
        return new Entity(~promised++, 0);
    }

    /// <summary>Records <see cref="World.Destroy"/>.</summary>
    public void Destroy(Entity entity) => commands.Add(world => world.Destroy(Resolve(entity)));

    /// <summary>Records <see cref="World.Add{T}"/>.</summary>
    public void Add<T>(Entity entity, T component) => commands.Add(world => world.Add(Resolve(entity), component));

    /// <summary>Records <see cref="World.Set{T}"/>.</summary>
    public void Set<T>(Entity entity, T component) => commands.Add(world => world.Set(Resolve(entity), component));

    /// <summary>Records <see cref="World.Remove{T}"/>.</summary>
    public void Remove<T>(Entity entity) => commands.Add(world => world.Remove<T>(Resolve(entity)));

    /// <summary>Carries out the commands and empties the buffer; if one throws, those before it stand and the rest are dropped.</summary>
    public void Playback(World world)
    {
        world.RefuseInsideQuery(nameof(Playback));
        try
        {
            foreach (var command in commands)
                command(world);
        }
        finally
        {
            commands.Clear();
            created.Clear();
            promised = 0;
        }
    }

    private Entity Resolve(Entity entity) => entity.Id < 0 && ~entity.Id < created.Count ? created[~entity.Id] : entity;
}
