namespace Cityloom.Ecs;

/// <summary>A system that keeps the world it works on.</summary>
public abstract class BaseSystem<TWorld, T>(TWorld world) : ISystem<T>
{
    /// <summary>The world that the system works on.</summary>
    protected TWorld World { get; } = world;

    /// <inheritdoc/>
    public virtual void Initialize()
    {
    }

    /// <inheritdoc/>
    public abstract void Update(in T state);
}
