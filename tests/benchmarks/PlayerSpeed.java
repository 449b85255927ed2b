// Measures rulesheets in ggp-base, whose classes and jars must be on the class path.
//
//   PlayerSpeed prover SECONDS FILE...   random joint moves per CPU second, a line for each file
//   PlayerSpeed network FILE...          the components of its network, a line for each file

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ggp.base.util.game.Game;
import org.ggp.base.util.gdl.grammar.Gdl;
import org.ggp.base.util.propnet.factory.OptimizingPropNetFactory;
import org.ggp.base.util.statemachine.MachineState;
import org.ggp.base.util.statemachine.StateMachine;
import org.ggp.base.util.statemachine.implementation.prover.ProverStateMachine;

final class PlayerSpeed {
  private static final int TURNS = 4;

  private final StateMachine machine = new ProverStateMachine();
  private MachineState state;
  private long moves;
  private double seconds;

  private PlayerSpeed(String file) throws IOException {
    machine.initialize(rules(file));
    state = machine.getInitialState();
  }

  private static List<Gdl> rules(String file) throws IOException {
    String text = Files.readString(Path.of(file), StandardCharsets.ISO_8859_1);
    return Game.createEphemeralGame(Game.preprocessRulesheet(text)).getRules();
  }

  private static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  private void step() throws Exception {
    if (machine.isTerminal(state)) {
      machine.getGoals(state);
      state = machine.getInitialState();
    }
    state = machine.getRandomNextState(state);
    moves++;
  }

  private void play(double duration) throws Exception {
    double start = cpuSeconds();
    // Reading the CPU clock costs as much as a quick move, so it is read once a millisecond.
    while (cpuSeconds() - start < duration) {
      long pause = System.nanoTime() + 1_000_000;
      do {
        step();
      } while (System.nanoTime() < pause);
    }
    seconds += cpuSeconds() - start;
  }

  // The files take turns, after a warm-up of half the time that is not counted.
  private static void compareProvers(double duration, List<String> files) throws Exception {
    List<PlayerSpeed> players = new ArrayList<>();
    for (String file : files) {
      PlayerSpeed player = new PlayerSpeed(file);
      player.play(duration / 2);
      player.moves = 0;
      player.seconds = 0;
      players.add(player);
    }
    for (int turn = 0; turn < TURNS; turn++) {
      for (PlayerSpeed player : players) {
        player.play(duration / TURNS);
      }
    }
    for (PlayerSpeed player : players) {
      System.out.println(player.moves / player.seconds);
    }
  }

  public static void main(String[] arguments) throws Exception {
    if (arguments[0].equals("prover")) {
      List<String> files = List.of(arguments).subList(2, arguments.length);
      compareProvers(Double.parseDouble(arguments[1]), files);
    } else {
      // The builder prints too, so the figures come last.
      List<Integer> sizes = new ArrayList<>();
      for (String file : List.of(arguments).subList(1, arguments.length)) {
        sizes.add(OptimizingPropNetFactory.create(rules(file)).getSize());
      }
      sizes.forEach(System.out::println);
    }
  }
}
