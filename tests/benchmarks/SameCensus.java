// Compares two rulesheets in ggp-base, whose classes and jars must be on the class path.
//
//   SameCensus SECONDS FIRST SECOND
//
// Takes the census of FIRST as far as that many CPU seconds allow, and of SECOND to the same
// length. Prints "same" or "different", the length, and whether every play had ended by then.

import java.lang.management.ManagementFactory;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ggp.base.util.game.Game;
import org.ggp.base.util.statemachine.MachineState;
import org.ggp.base.util.statemachine.Move;
import org.ggp.base.util.statemachine.StateMachine;
import org.ggp.base.util.statemachine.implementation.prover.ProverStateMachine;

final class SameCensus {
  private static final int LONGEST = 1000;

  private final StateMachine machine = new ProverStateMachine();
  // For each length, the number of plays by their goals, or by "open" if they go on.
  private final List<Map<String, BigInteger>> lines = new ArrayList<>();
  private Map<MachineState, BigInteger> plays = new HashMap<>();

  private SameCensus(String file, int length, double seconds) throws Exception {
    String text = Files.readString(Path.of(file), StandardCharsets.ISO_8859_1);
    machine.initialize(Game.createEphemeralGame(Game.preprocessRulesheet(text)).getRules());
    plays.put(machine.getInitialState(), BigInteger.ONE);
    count();
    double deadline = cpuSeconds() + seconds;
    while (lines.size() <= length && !plays.isEmpty() && advance(deadline)) {
      count();
    }
  }

  private static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  // Adds a line, and leaves only the plays that go on.
  private void count() throws Exception {
    Map<String, BigInteger> line = new TreeMap<>();
    for (MachineState state : List.copyOf(plays.keySet())) {
      if (machine.isTerminal(state)) {
        line.merge(machine.getGoals(state).toString(), plays.remove(state), BigInteger::add);
      } else {
        line.merge("open", plays.get(state), BigInteger::add);
      }
    }
    lines.add(line);
  }

  private boolean advance(double deadline) throws Exception {
    Map<MachineState, BigInteger> longer = new HashMap<>();
    for (Map.Entry<MachineState, BigInteger> entry : plays.entrySet()) {
      for (List<Move> moves : machine.getLegalJointMoves(entry.getKey())) {
        if (cpuSeconds() > deadline) {
          return false;
        }
        longer.merge(machine.getNextState(entry.getKey(), moves), entry.getValue(), BigInteger::add);
      }
    }
    plays = longer;
    return true;
  }

  public static void main(String[] arguments) throws Exception {
    SameCensus first = new SameCensus(arguments[1], LONGEST, Double.parseDouble(arguments[0]));
    int length = first.lines.size() - 1;
    SameCensus second = new SameCensus(arguments[2], length, Double.POSITIVE_INFINITY);
    System.out.printf("%s %d %s%n", first.lines.equals(second.lines) ? "same" : "different", length,
        first.plays.isEmpty() ? "whole" : "part");
  }
}
