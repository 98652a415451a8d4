package connections

import (
	"bufio"
	"errors"
	"fmt"
	"net"
	"sync"
	"sync/atomic"
	"testing"
)

// An echoServer hangs up on "bye", and holds back its answer to "slow" until it is told.
type echoServer struct {
	listener      net.Listener
	dials         atomic.Int32
	open          sync.WaitGroup
	isSlow, hurry chan bool
}

func listen(t *testing.T) *echoServer {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	s := &echoServer{listener: listener, isSlow: make(chan bool), hurry: make(chan bool)}
	go func() {
		for socket, err := listener.Accept(); err == nil; socket, err = listener.Accept() {
			s.dials.Add(1)
			s.open.Go(func() { s.serve(socket) })
		}
	}()
	return s
}

func (s *echoServer) serve(socket net.Conn) {
	defer func() { _ = socket.Close() }()
	for lines := bufio.NewScanner(socket); lines.Scan() && lines.Text() != "bye"; {
		if lines.Text() == "slow" {
			s.isSlow <- true
			<-s.hurry
		}
		_, _ = fmt.Fprintln(socket, lines.Text())
	}
}

func mustAsk(t *testing.T, client *Client, question string) {
	if answer, err := client.Ask(t.Context(), question); answer != question+"\n" || err != nil {
		t.Errorf("Ask = %q, %v", answer, err)
	}
}

func TestOneConnectionServesUntilItBreaks(t *testing.T) {
	server := listen(t)
	client := New(server.listener.Addr().String(), 64)
	for range 100 {
		mustAsk(t, client, "hello")
	}
	if _, err := client.Ask(t.Context(), "bye"); err == nil || server.dials.Load() != 1 {
		t.Fatalf("after %d dials, a broken connection gave the error %v", server.dials.Load(), err)
	}
	mustAsk(t, client, "again")
	if err := client.Close(t.Context()); err != nil || server.dials.Load() != 2 {
		t.Errorf("Close = %v, after %d dials", err, server.dials.Load())
	}
}

func TestCloseRefusesThoseWhoWaitAndLetsAnAnswerArrive(t *testing.T) {
	server := listen(t)
	client := New(server.listener.Addr().String(), 1)
	var running sync.WaitGroup
	running.Go(func() { mustAsk(t, client, "slow") })
	<-server.isSlow
	running.Go(func() {
		if err := client.Close(t.Context()); err != nil {
			t.Error(err)
		}
	})
	if _, err := client.Ask(t.Context(), "too late"); !errors.Is(err, errConnPoolClosed) {
		t.Errorf("a question that had to wait gave the error %v", err)
	}
	server.hurry <- true
	running.Wait()
	server.open.Wait() // the client has hung up
}
